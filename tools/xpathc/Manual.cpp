// Makes the help texts, the man page and the shell completions from the commands' own options.
#include "tools/xpathc/Command.h"

#include <algorithm>
#include <sstream>

namespace xpathc::tool {
namespace {

std::vector<OptionHelp> optionsOf(const CommandInfo &command) {
  OptionParser parser("");
  command.make()->addOptions(parser);
  return parser.options();
}

std::string replaceAll(std::string text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string usageOf(const CommandInfo &command) {
  std::string name(command.name);
  return "xpathc " + (&command == &queryCommand ? "[" + name + "]" : name) + " [options] " +
         std::string(command.operands);
}

std::string joined(const std::vector<std::string> &words, std::string_view separator) {
  std::string text;
  for (const std::string &word : words)
    text.append(text.empty() ? "" : separator).append(word);
  return text;
}

std::string roff(std::string_view text) {
  return replaceAll(replaceAll(replaceAll(std::string(text), "\\", "\\e"), "-", "\\-"), "'",
                    "\\(aq");
}

std::string commandNames() {
  std::vector<std::string> names;
  for (const CommandInfo *command : commands())
    names.emplace_back(command->name);
  return joined(names, " ");
}

void writeBashCase(std::ostream &out, const CommandInfo &command) {
  std::vector<std::string> names{"--help"};
  out << "  " << (&command == &queryCommand ? "*" : command.name) << ")\n    case $previous in\n";
  for (const OptionHelp &option : optionsOf(command)) {
    names.insert(names.end(), option.names.begin(), option.names.end());
    if (option.hasChoices())
      out << "    " << joined(option.names, "|") << ") words='"
          << replaceAll(option.value, "|", " ") << "' ;;\n";
  }
  out << "    *) [[ $current == -* ]] && words='" << joined(names, " ")
      << "' ;;\n    esac\n    ;;\n";
}

std::string bashCompletion() {
  std::ostringstream out;
  out << "_xpathc() {\n  local current=$2 previous=$3 words=\n  case ${COMP_WORDS[1]} in\n";
  for (auto command = commands().rbegin(); command != commands().rend(); ++command)
    writeBashCase(out, **command);
  out << "  esac\n  [[ $COMP_CWORD == 1 && $current != -* ]] && words='" << commandNames() << "'\n"
      << "  # shellcheck disable=SC2207\n  COMPREPLY=($(compgen -W \"$words\" -- "
         "\"$current\"))\n}\n"
      << "complete -o default -F _xpathc xpathc\n";
  return out.str();
}

std::string fishCompletion() {
  std::ostringstream out;
  for (const CommandInfo *command : commands()) {
    out << "complete -c xpathc -n __fish_use_subcommand -a " << command->name << " -d '"
        << command->summary << "'\n";
    std::string condition =
        command == &queryCommand
            ? "not __fish_seen_subcommand_from" + commandNames().substr(command->name.size())
            : "__fish_seen_subcommand_from " + std::string(command->name);
    for (const OptionHelp &option : optionsOf(*command)) {
      out << "complete -c xpathc -n '" << condition << "'";
      for (const std::string &name : option.names)
        out << (name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1));
      if (!option.value.empty())
        out << (option.hasChoices() ? " -x -a '" + replaceAll(option.value, "|", " ") + "'"
                                    : " -r");
      out << " -d '" << replaceAll(option.text, "'", "\\'") << "'\n";
    }
  }
  return out.str();
}

constexpr std::string_view inputNote =
    R"(An INPUT is a file, compressed or not, an index, a folder, or - for standard input.
The exit status is 0 for a result, 1 for none, and 2 for an error.
)";

} // namespace

std::string overview() {
  std::ostringstream out;
  out << "xpathc compiles XPath to machine code and runs it.\n\n";
  for (const CommandInfo *command : commands())
    out << "  " << usageOf(*command) << "\n      " << command->summary << "\n";
  out << "\n"
      << inputNote << "\nFor example: xpathc '//book[pages > 500]/title' library.xml\n\n"
      << "  xpathc COMMAND --help               a command's options and examples\n"
      << "  xpathc --completion bash|zsh|fish   a script that completes them\n"
      << "  xpathc --man, xpathc --version      the man page, as roff; the version\n";
  return out.str();
}

std::string helpFor(const CommandInfo &command) {
  OptionParser parser("");
  command.make()->addOptions(parser);
  std::string examples = replaceAll("\n" + std::string(command.examples), "\n", "\n  ");
  return "usage: " + usageOf(command) + "\n  " + std::string(command.summary) + "\n" +
         parser.describeOptions() + "\nExamples:" + examples.substr(0, examples.size() - 2);
}

std::string manPage() {
  std::ostringstream out;
  out << ".TH XPATHC 1 \"\" \"xpathc " XPATHC_VERSION
         "\"\n.SH NAME\nxpathc \\- compile XPath to machine code and run it\n"
      << ".SH SYNOPSIS\n.nf\n";
  for (const CommandInfo *command : commands())
    out << roff(usageOf(*command)) << "\n";
  out << ".fi\n.SH DESCRIPTION\nA query is XPath 1.0, with some later functions and for, let and "
         "where clauses.\n"
      << roff(inputNote) << ".SH COMMANDS\n";
  for (const CommandInfo *command : commands()) {
    out << ".SS \"" << command->name << ": " << command->summary << "\"\n";
    for (const OptionHelp &option : optionsOf(*command))
      out << ".TP\n\\fB" << roff(joined(option.names, ", ")) << "\\fR "
          << replaceAll(roff(option.value), "|", "|\\:") << "\n"
          << roff(option.text) << ".\n";
    out << ".PP\n.EX\n" << roff(command->examples) << ".EE\n";
  }
  out << ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf it is set and not empty, output has no colour by "
         "default.\n"
      << ".TP\n.B XDG_CACHE_HOME\nCompiled queries are kept in its xpathc/code. The default is "
         "~/.cache.\n"
      << ".TP\n.B XDG_STATE_HOME\nThe history of repl is its xpathc/history. The default is "
         "~/.local/state.\n"
      << ".SH SEE ALSO\n.BR xmllint (1),\n.BR xmlstarlet (1)\n";
  return out.str();
}

std::string completionScript(std::string_view shell) {
  if (shell == "bash")
    return bashCompletion();
  if (shell == "zsh")
    return "autoload -U bashcompinit && bashcompinit\n" +
           replaceAll(bashCompletion(), "current=$2 previous=$3",
                      "current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}");
  if (shell == "fish")
    return fishCompletion();
  throw Error("--completion needs a shell", "choose from bash, zsh, fish");
}

} // namespace xpathc::tool
