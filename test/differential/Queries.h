// Random queries, each with its equivalent for the oracle.
#pragma once

#include "test/differential/Documents.h"

namespace xpathc::differential {

struct Clause {
  enum class Kind : uint8_t {
    For,
    Let,
    Where,
    Focus, ///< Makes each node the context in turn, as columns do.
  };

  Kind kind;
  std::string variable;
  std::string expression;
};

struct Query {
  std::string text;
  std::vector<std::string> columns;

  // What the oracle evaluates: nested loops, with a row of cells in the innermost.
  std::vector<Clause> clauses;
  std::vector<std::string> cells;
};

// The variables that every query may use. `$nodes` holds every third element, from the second on.
constexpr const char *stringVariable = "2";
constexpr double numberVariable = 2;
constexpr bool booleanVariable = true;
constexpr bool isInNodesVariable(size_t elementRank) { return elementRank % 3 == 1; }

enum class Theme : uint8_t { Twigs, Paths, Values, Idioms, Columns, Rows, Cores, OrderedTwigs };

Query drawQuery(Random &random, const Document &document, Theme theme);

} // namespace xpathc::differential
