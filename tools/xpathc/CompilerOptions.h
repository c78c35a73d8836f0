// The options that say what a query is, and how to compile it.
#pragma once

#include "runtime/Driver/CommonOptions.h"
#include "xpathc/Engine/CodeCache.h"
#include "xpathc/Engine/Compiler.h"

namespace xpathc::tool {

struct CompilerOptions {
  void addNamespaceOptions(OptionParser &parser);
  /// Also takes `--var`, whose values go into `driver`.
  void addLanguageOptions(OptionParser &parser, DriverOptions &driver);
  void addQueryOptions(OptionParser &parser);
  void addLevelOption(OptionParser &parser);
  void addCacheOption(OptionParser &parser);
  void addPlanOptions(OptionParser &parser);
  /// Also takes those that only the JIT has.
  void addControlOptions(OptionParser &parser);

  /// Takes the query from the file or from the first operand, and declares the variables.
  void takeQuery(std::vector<std::string> &operands, const DriverOptions &driver);
  void declareVariables(const DriverOptions &driver);

  /// Nothing with `--no-cache`, or if there is no safe place for it.
  std::optional<CodeCache> openCache() const { return cache ? CodeCache::open() : std::nullopt; }

  QueryText query;
  std::string queryFile;
  LoweringOptions lowering;

  std::optional<Strategy> strategy; ///< None to choose by cost.
  std::optional<OptLevel> level;
  std::optional<bool> statistics;
  bool primeLabels = true;
  bool cache = true;
};

/// "auto", and each strategy by its name.
OptionParser::Choices<std::optional<Strategy>> strategyChoices();

} // namespace xpathc::tool
