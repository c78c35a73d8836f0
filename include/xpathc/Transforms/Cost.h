// Estimates what a plan will do on a document, and how long that will take.
#pragma once

#include "xpathc/IR/Op.h"

#include <array>
#include <unordered_map>

namespace xpathc {

class Store;

/// The units of work, each of which has its own price.
enum class Work : uint8_t {
  PassedRows,     ///< Rows of a stream that a join or a filter passes over, a vector at a time.
  Merges,         ///< Tests of a semi-join.
  NestedMerges,   ///< Those that also keep a stack, and child steps in a list that nests.
  Turns,          ///< Turns of the loops that have regions.
  Steps,          ///< Searches of a list, or walks, from one node.
  OrderedNodes,   ///< Nodes that are gathered and put in order.
  WalkedNodes,    ///< Nodes that a walk looks at.
  JoinedRows,     ///< Rows into and out of a stackless partial join.
  StackedRows,    ///< Rows into and out of any other.
  GetNextInputs,  ///< Candidates of a holistic join.
  GetNextMatches, ///< Those that have their branches.
  PathSolutions,
  TreeSearches,
};

inline constexpr std::string_view workNames[] = {
    "PassedRows",     "Merges",        "NestedMerges", "Turns",       "Steps",
    "OrderedNodes",   "WalkedNodes",   "JoinedRows",   "StackedRows", "GetNextInputs",
    "GetNextMatches", "PathSolutions", "TreeSearches"};

struct Estimate {
  std::unordered_map<const ir::Op *, double> rows; ///< That each operator gives, in all.
  std::array<double, std::size(workNames)> work{};

  double nanoseconds() const;
};

Estimate estimate(const ir::Plan &plan, const Store &document);

} // namespace xpathc
