// What one pass over a whole document learns: labeled streams, primes and the path summary.
#pragma once

#include "runtime/Store/NodeTest.h"
#include "runtime/Store/PathSummary.h"
#include "runtime/Store/PrimeIndex.h"
#include "runtime/Store/Stream.h"

namespace xpathc {

struct NameFacts {
  bool nests = false;     ///< Some node of this name contains another.
  bool overflows = false; ///< Some node of this name has the label 0.
};

/// Covers the root, elements and attributes. The columns are indexed by NameId.
struct Analysis {
  static constexpr KindSet coveredKinds =
      kindSet(NodeKind::Root, NodeKind::Element, NodeKind::Attribute);

  static bool covers(Tag tag) { return kindSet(kindOf(tag)) & coveredKinds; }

  static Analysis of(const NodeTable &nodes, unsigned threads = 1);

  /// Gives labels and paths to a stream of covered nodes that mixes several names.
  void annotate(const NodeTable &nodes, StreamSet &mixed) const;

  /// Divides the labels of the nodes that have children of all these names, and those that are 0.
  Divisor divisorOf(const NodeTable &nodes, std::span<const NodeTest> names) const;

  StreamSet streams;
  Column<uint64_t> primes; ///< 0 where a name has none.
  Column<NameFacts> facts;
  PathSummary summary;
};

} // namespace xpathc
