// Many queries, compiled to run together.
#pragma once

#include "runtime/Filter/PrefixTree.h"
#include "runtime/Kernels/Frame.h"
#include "runtime/Kernels/Manifest.h"

namespace xpathc::filter {

/// The variable through which a remainder gets the matches of its prefix. No query can spell it.
constexpr std::string_view prefixVariable = "#prefix";

/// What is left of a query after its prefix. Queries that differ only in that, and in the literals
/// that they compare with, share one.
struct Remainder {
  Entry entry = nullptr;
  Manifest manifest;
};

struct StandingQuery {
  Slot prefix = noSlot;
  std::optional<uint32_t> remainder;

  /// For each of the remainder's variables. That of the prefix means nothing.
  std::vector<std::variant<std::string, double>> arguments;
};

/// It never changes, so any number of FilterRunners may share it.
struct FilterProgram {
  PrefixTree tree;
  std::vector<StandingQuery> queries;
  std::vector<Remainder> remainders;
  std::vector<std::shared_ptr<const void>> code; ///< Keeps the remainders loaded.

  std::vector<std::vector<uint32_t>> queriesOfSlot;
  std::vector<uint32_t> queriesWithoutPrefix;

  std::map<TestId, NameUse> names; ///< The first use of each.
  std::vector<NameUse> prefixes;   ///< The first use of each that a document has to bind.

  /// What all the queries read and may give. It also serves those that have no remainder.
  Manifest common;

  const Manifest &manifestOf(uint32_t query) const {
    std::optional<uint32_t> remainder = queries[query].remainder;
    return remainder ? remainders[*remainder].manifest : common;
  }
};

} // namespace xpathc::filter
