// `xpathc repl`: reads entries, and hands each to the session.
#include "runtime/Support/Utf8.h"
#include "tools/xpathc/Command.h"
#include "tools/xpathc/Repl/Completion.h"
#include "tools/xpathc/Repl/Directives.h"
#include "tools/xpathc/Repl/Interrupts.h"

#include <algorithm>
#include <iostream>

#include <unistd.h>

namespace xpathc::tool {
namespace {

constexpr uint64_t shownOnTerminal = 20;
constexpr const char *blanks = " \t\r\n";

std::string trimmed(std::string_view text) { return std::string(trimSpace(text)); }

bool hasOpenBracketOrQuote(const std::string &text) {
  int depth = 0;
  char quote = 0;
  for (char each : text) {
    if (quote == 0)
      depth += (each == '(' || each == '[') - (each == ')' || each == ']');
    if (each == quote)
      quote = 0;
    else if (quote == 0 && (each == '"' || each == '\''))
      quote = each;
  }
  return quote != 0 || depth > 0;
}

/// Whether more text could mend it.
bool isUnfinished(const std::string &text) {
  if (trimmed(text).starts_with(':'))
    return false;
  try {
    parseQuery({text});
    return false;
  } catch (const Error &error) {
    Place end = Place::inText("", text, text.find_last_not_of(blanks) + 1);
    const Place &place = error.place();
    return hasOpenBracketOrQuote(text) ||
           std::pair(place.line, place.column) >= std::pair(end.line, end.column);
  }
}

class Repl : public Command {
public:
  void addOptions(OptionParser &parser) override {
    session_.compiler.addLanguageOptions(parser, session_.driver);
    addInputOptions(parser, session_.driver);
    parser.group("Output");
    addFormatOption(parser, session_.driver);
    addColourOption(parser, session_.driver);
    session_.compiler.addControlOptions(parser);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    if (!operands.empty() && session_.load(operands) == Failed)
      hasFailed_ = true;
    if (isatty(STDIN_FILENO))
      beginInteraction();
    for (bool goesOn = true; goesOn;) {
      forgetInterrupt();
      std::optional<std::string> entry = readEntry();
      goesOn = entry ? obey(trimmed(*entry)) : wasInterrupted();
    }
    return hasFailed_ && !editor_ ? Failed : Found;
  }

private:
  void beginInteraction() {
    session_.isInteractive = true;
    session_.shownResults = isatty(STDOUT_FILENO) ? shownOnTerminal : 0;
    catchInterrupts();
    editor_.emplace([this](const std::string &line) { return complete(session_, line); });
    std::cerr << "Type a query, or :help. Ctrl-D leaves.\n";
  }

  std::optional<std::string> readLine(bool isFirst) {
    if (editor_)
      return editor_->read(isFirst ? "xpathc> " : "   ...> ");
    std::string line;
    if (!std::getline(std::cin, line))
      return std::nullopt;
    return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
  }

  /// Nothing at the end of the input, and after Ctrl-C.
  std::optional<std::string> readEntry() {
    std::string entry;
    while (std::optional<std::string> line = readLine(entry.empty())) {
      bool isContinued = line->ends_with('\\');
      entry += line->substr(0, line->size() - isContinued);
      if (!isContinued && (!editor_ || trimmed(*line).empty() || !isUnfinished(entry)))
        return entry;
      entry += '\n';
    }
    return entry.empty() || wasInterrupted() ? std::nullopt : std::optional(entry);
  }

  /// Returns whether the session goes on.
  bool obey(const std::string &entry) {
    if (entry.empty())
      return true;
    if (editor_)
      editor_->remember(entry);
    bool goesOn = true;
    hasFailed_ |=
        Failed == reportFailures([&] {
          try {
            return entry.starts_with(':') ? runDirective(entry, goesOn) : session_.query(entry);
          } catch (const PipeClosed &) {
            goesOn = false;
            return Found;
          }
        });
    if (wasInterrupted())
      std::cerr << (session_.driver.printing.colour ? "\x1b[0m" : "") << "\nstopped\n";
    return goesOn;
  }

  ExitStatus runDirective(const std::string &entry, bool &goesOn) {
    std::string name = entry.substr(0, entry.find_first_of(blanks));
    auto directive = std::ranges::find(directives(), name, &Directive::name);
    if (directive == directives().end())
      throw Error("there is no command " + name, "see :help");
    goesOn = directive->run != nullptr;
    return goesOn ? directive->run(session_, trimmed(entry.substr(name.size()))) : Found;
  }

  Session session_;
  std::optional<LineEditor> editor_;
  bool hasFailed_ = false;
};

} // namespace

const CommandInfo replCommand{"repl", "[INPUT...]", "load once, and ask often",
                              R"(# Explore a document. :help lists what else it does
xpathc repl library.xml
# Several queries from a script, on one load
printf '%s\n' 'count(//book)' ':format text' '//author' | xpathc repl library.xml
)",
                              make<Repl>};

} // namespace xpathc::tool
