// Carries out each directive. A setting goes through the option of the same name.
#include "tools/xpathc/Repl/Directives.h"

#include "tools/xpathc/Command.h"

#include <iomanip>
#include <sstream>

namespace xpathc::tool {
namespace {

void addSettings(OptionParser &parser, Session &session) {
  session.compiler.addLanguageOptions(parser, session.driver);
  session.compiler.addPlanOptions(parser);
  addFormatOption(parser, session.driver);
  parser.number("--limit", "", 0, UINT32_MAX,
                [&](uint64_t count) { session.shownResults = count; });
}

ExitStatus set(Session &session, const std::string &name, const std::string &value) {
  if (value.empty())
    throw Error(":" + name + " needs a value", "see :help");
  OptionParser parser("xpathc repl");
  addSettings(parser, session);
  parser.parse({"--" + name + "=" + value});
  return Found;
}

ExitStatus list(const std::map<std::string, std::string> &bindings) {
  std::string text;
  for (const auto &[name, value] : bindings)
    text.append(name).append("=").append(value).append("\n");
  return printText(text);
}

ExitStatus load(Session &session, const std::string &operand) {
  std::vector<std::string> names;
  std::istringstream words(operand);
  for (std::string word; words >> std::quoted(word);)
    names.push_back(word);
  if (!names.empty())
    return session.load(names);
  std::string text;
  for (const std::unique_ptr<Store> &document : session.documents)
    text.append(document->name()).append("\n");
  return printText(text);
}

ExitStatus bindPrefix(Session &session, const std::string &operand) {
  return operand.empty() ? list(session.compiler.lowering.namespaces) : set(session, "ns", operand);
}

ExitStatus bindVariable(Session &session, const std::string &operand) {
  if (operand.empty())
    return list(session.driver.variables);
  return set(session, "var", operand.substr(operand.starts_with('$')));
}

ExitStatus switchTiming(Session &session, const std::string &operand) {
  if (!operand.empty() && operand != "on" && operand != "off")
    throw Error(":time cannot be '" + operand + "'", "choose from on, off");
  session.driver.timing = operand.empty() ? !session.driver.timing : operand == "on";
  return Found;
}

ExitStatus help(Session &, const std::string &) {
  constexpr int usageWidth = 22;
  std::ostringstream out;
  out << "Type a query. Tab completes names, and Ctrl-C stops a query. One that is not finished,\n"
         "or that ends in a backslash, goes on in the next line.\n\n";
  for (const Directive &directive : directives())
    out << "  " << std::left << std::setw(usageWidth)
        << std::string(directive.name).append(" ").append(directive.operands) << directive.summary
        << "\n";
  return printText(out.str());
}

template <CodeView Shown> ExitStatus explain(Session &session, const std::string &operand) {
  return session.explain(operand, Shown);
}

} // namespace

std::span<const Directive> directives() {
  using Operand = const std::string &;
  static constexpr Directive all[] = {
      {":load", "[INPUT...]", "Use these documents from now on, or list those in use", load},
      {":ns", "[PREFIX=URI]", "Bind a namespace prefix, or list them", bindPrefix},
      {":var", "[NAME=VALUE]", "Bind $NAME to a string, or list the variables", bindVariable},
      {":outline", "", "Show the paths, counts and namespaces in the documents",
       [](Session &session, Operand) { return session.outline(); }},
      {":explain", "[EXPR]", "Show the plan of a query, by default the last",
       explain<CodeView::Ir>},
      {":llvm", "[EXPR]", "Show its LLVM IR", explain<CodeView::Llvm>},
      {":asm", "[EXPR]", "Show its machine code", explain<CodeView::Assembly>},
      {":strategy", "NAME", "Choose how to join",
       [](Session &session, Operand name) { return set(session, "strategy", name); }},
      {":format", "NAME", "Choose how to print results",
       [](Session &session, Operand name) { return set(session, "format", name); }},
      {":limit", "N", "Show N results and count the rest. 0 shows everything",
       [](Session &session, Operand count) { return set(session, "limit", count); }},
      {":time", "[on|off]", "Show how long each query takes", switchTiming},
      {":help", "", "Show this", help},
      {":quit", "", "Leave, as Ctrl-D does", nullptr},
  };
  return all;
}

std::vector<std::string> choicesOf(std::string_view directive) {
  if (directive == ":time")
    return {"off", "on"};
  Session unused;
  OptionParser parser("");
  addSettings(parser, unused);
  std::vector<std::string> words;
  for (const OptionHelp &option : parser.options()) {
    if (option.names[0].substr(2) != directive.substr(1) || !option.hasChoices())
      continue;
    std::istringstream choices(option.value);
    for (std::string word; std::getline(choices, word, '|');)
      words.push_back(word);
  }
  return words;
}

} // namespace xpathc::tool
