// Labeled streams: the nodes that pass one test, in document order, as columns.
#pragma once

#include "runtime/Store/Node.h"
#include "runtime/Support/Column.h"

#include <span>

namespace xpathc {

struct NodeTable;

/// The product of the primes of a node's distinct child and attribute names, or 0 on overflow.
using PrimeLabel = uint64_t;

/// An entry of the PathSummary.
using PathId = uint16_t;

/// Generated code reads this. Row `size` is a sentinel whose `start` and `end` are `noNode`, and
/// `overreadRows` more may be read, so that a loop needs no bounds check and can load vectors.
struct Stream {
  static constexpr uint32_t overreadRows = 32;

  const NodeId *start = nullptr;
  const NodeId *end = nullptr;
  const NodeId *parent = nullptr;
  const PrimeLabel *label = nullptr; ///< Null unless the stream comes from an Analysis.
  const PathId *path = nullptr;      ///< Likewise, and if the summary is complete.
  uint32_t size = 0;
};

/// Disjoint streams, one after another in shared columns.
struct StreamSet {
  /// Stands for no stream in `streamOfTag`.
  static constexpr uint32_t none = UINT32_MAX;

  /// Sends each node to the stream that `streamOfTag` gives for the index of its tag.
  static StreamSet partition(const NodeTable &nodes, std::span<const uint32_t> streamOfTag,
                             uint32_t streamCount, unsigned threads);

  Stream at(uint32_t stream) const;

  Column<uint64_t> firstRow; ///< Of each stream, and of what would come after the last.
  Column<NodeId> start;
  Column<NodeId> end;
  Column<NodeId> parent;
  Column<PrimeLabel> label;
  Column<PathId> path;
};

} // namespace xpathc
