// Splits a query into a prefix that tables can match, and a remainder to compile.
#pragma once

#include "runtime/Filter/FilterProgram.h"
#include "xpathc/Lowering/Lowering.h"

namespace xpathc {

struct SplitQuery {
  std::vector<filter::PrefixStep> prefix;

  /// Null if the prefix is the whole query. It starts from `filter::prefixVariable`, unless the
  /// prefix is empty.
  ast::ExprPtr remainder;

  /// The literals that the remainder compares with, which have become variables.
  std::map<std::string, std::variant<std::string, double>> literals;

  std::vector<NameUse> names;
};

/// `variables` are the values of those that the options declare. Throws Error.
SplitQuery splitQuery(const QueryText &query, const LoweringOptions &options,
                      const std::map<std::string, std::string> &variables);

/// `options` are those that it was split with.
LoweredQuery lowerRemainder(const SplitQuery &split, const QueryText &query,
                            LoweringOptions options);

} // namespace xpathc
