// The xpathc command: picks a subcommand and runs it.
#include "tools/xpathc/Command.h"
#include "xpathc/Engine/Compiler.h"

#include <algorithm>

#include <unistd.h>

namespace xpathc::tool {

std::span<const CommandInfo *const> commands() {
  static constexpr const CommandInfo *all[] = {&queryCommand,   &indexCommand,   &outlineCommand,
                                               &explainCommand, &compileCommand, &replCommand,
                                               &filterCommand};
  return all;
}

ExitStatus printText(std::string_view text) {
  Writer out(STDOUT_FILENO);
  out.put(text);
  out.flush();
  return Found;
}

namespace {

ExitStatus dispatch(std::vector<std::string> arguments) {
  std::string first = arguments.empty() ? "" : arguments.front();
  if (first == "--help" || first == "-h" || (first == "help" && arguments.size() == 1))
    return printText(overview());
  if (first == "--version")
    return printText("xpathc " XPATHC_VERSION "\n");
  if (first == "--man")
    return printText(manPage());
  if (first == "--completion")
    return printText(completionScript(arguments.size() == 2 ? arguments[1] : ""));

  auto named = std::ranges::find(commands(), first, &CommandInfo::name);
  const CommandInfo &info = named == commands().end() ? queryCommand : **named;
  if (named != commands().end())
    arguments.erase(arguments.begin());
  std::unique_ptr<Command> command = info.make();
  OptionParser parser("xpathc " + std::string(info.name));
  command->addOptions(parser);
  std::vector<std::string> operands = parser.parse(arguments);
  return parser.wantsHelp() ? printText(helpFor(info)) : command->run(std::move(operands));
}

} // namespace
} // namespace xpathc::tool

int main(int argc, char **argv) {
  xpathc::onCompilerOutOfMemory([] {
    std::fputs("xpathc: error: out of memory\n", stderr);
    std::_Exit(xpathc::Failed);
  });
  return xpathc::reportFailures([&] { return xpathc::tool::dispatch({argv + 1, argv + argc}); });
}
