// The vector loops of dense joins. Each tests all the rows of a list at once.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "runtime/Support/SimdTarget.h"

#include <algorithm>
#include <span>

namespace xpathc {

/// A column of a list. A vector's worth of rows after its end may be read.
using IdColumn = std::span<const NodeId>;

/// A bit for each node, and one more that stands for every greater id.
struct NodeMarks {
  uint32_t *words;
  NodeId nodeCount;

  void add(NodeId node) const {
    node = std::min(node, nodeCount);
    words[node / 32] |= 1U << node % 32;
  }
};

/// A mask has a bit for each row, the first row's lowest. A test is given a clear one, and sets the
/// bits of the rows that pass. Bits past the last row mean nothing.
struct RowTests {
  /// Both are sorted.
  void (*occurIn)(IdColumn ids, IdColumn others, uint32_t *mask);
  void (*areMarked)(IdColumn ids, NodeMarks marks, uint32_t *mask);

  void (*haveDescendant)(NodeList kept, IdColumn others, bool orSelf, uint32_t *mask);
  /// The ends of `others` are sorted.
  void (*haveAncestor)(NodeList kept, NodeList others, bool orSelf, uint32_t *mask);
  void (*areOutermost)(NodeList nodes, uint32_t *mask);

  /// `marks` is clear, and is not left so.
  void (*haveSiblingBefore)(NodeList kept, NodeList others, NodeMarks marks, uint32_t *mask);
  void (*haveSiblingAfter)(NodeList kept, NodeList others, NodeMarks marks, uint32_t *mask);

  bool (*isSorted)(IdColumn ids);
  uint32_t (*countRows)(std::span<const uint32_t> mask);

  /// Copies the ids that the mask has. It may write a vector's worth after them.
  void (*compact)(IdColumn ids, const uint32_t *mask, NodeId *to);
};

const RowTests &rowTests(SimdTarget target);

} // namespace xpathc
