// Declares the compiler's options.
#include "tools/xpathc/CompilerOptions.h"

namespace xpathc::tool {
namespace {

ColumnSpec parseColumn(const std::string &column) {
  size_t mark = column.find(":=");
  bool isNamed = mark != std::string::npos && column.find_first_of("'\"") > mark;
  if (!isNamed)
    return {column, {column, "<column>"}};
  return {column.substr(0, mark), {column.substr(mark + 2), "<column>"}};
}

} // namespace

OptionParser::Choices<std::optional<Strategy>> strategyChoices() {
  OptionParser::Choices<std::optional<Strategy>> choices{{"auto", std::nullopt}};
  for (size_t index = 0; index < std::size(strategyNames); ++index)
    choices.emplace_back(strategyNames[index], static_cast<Strategy>(index));
  return choices;
}

void CompilerOptions::addNamespaceOptions(OptionParser &parser) {
  parser.group("The query");
  parser.binding("--ns", "PREFIX=URI", "Bind a namespace prefix",
                 [&](const std::string &prefix, const std::string &uri) {
                   lowering.namespaces[prefix] = uri;
                 });
  parser.flag("--ignore-namespaces", "Match local names only", lowering.ignoreNamespaces);
}

void CompilerOptions::addLanguageOptions(OptionParser &parser, DriverOptions &driver) {
  addNamespaceOptions(parser);
  addVariableOption(parser, driver);
}

void CompilerOptions::addQueryOptions(OptionParser &parser) {
  parser.value("-f,--file", "FILE", "Read the query from a file", queryFile);
  parser.value("--column", "[NAME:=]EXPR", "Give a row for each node, with EXPR evaluated on it",
               [&](const std::string &column) { lowering.columns.push_back(parseColumn(column)); });
}

void CompilerOptions::addPlanOptions(OptionParser &parser) {
  parser.group("Control");
  parser.choice("--strategy", "How to join (default: auto, by cost)", strategy, strategyChoices());
  addLevelOption(parser);
  parser.flag("--no-cpl", "Do not use child prime labels", primeLabels, false);
}

void CompilerOptions::addControlOptions(OptionParser &parser) {
  addPlanOptions(parser);
  parser.flag("--statistics", "Analyze each document, and compile for it alone",
              [&] { statistics = true; });
  parser.flag("--no-statistics", "Compile once, for any document", [&] { statistics = false; });
  addCacheOption(parser);
}

void CompilerOptions::addLevelOption(OptionParser &parser) {
  parser.choice("-O", "How hard LLVM works (default: by the work ahead)", level,
                {{"0", OptLevel::O0}, {"2", OptLevel::O2}});
}

void CompilerOptions::addCacheOption(OptionParser &parser) {
  parser.flag("--no-cache", "Do not read or write compiled queries on disk", cache, false);
}

void CompilerOptions::takeQuery(std::vector<std::string> &operands, const DriverOptions &driver) {
  if (!queryFile.empty()) {
    query = {readAll(*openFile(queryFile)), displayName(queryFile)};
  } else if (operands.empty()) {
    throw Error("there is no query", "try: xpathc '//title' FILE, or xpathc --help");
  } else {
    query.text = operands.front();
    operands.erase(operands.begin());
  }
  declareVariables(driver);
}

void CompilerOptions::declareVariables(const DriverOptions &driver) {
  for (const auto &variable : driver.variables)
    lowering.variables[variable.first] = ir::Type::String;
}

} // namespace xpathc::tool
