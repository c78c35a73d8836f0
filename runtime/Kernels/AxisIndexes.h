// Indexes on a list of nodes, which find the nth of them on an axis without passing the others.
#pragma once

#include "runtime/Kernels/Lists.h"

#include <vector>

namespace xpathc {

/// A list regrouped by parent, in which the siblings on either side of a node are a range.
class SiblingIndex {
public:
  void clear() {}

  /// Returns the regrouped list, which may be `nodes` itself.
  const NodeList &build(const NodeList &nodes);

  RowRange find(Axis axis, NodeId node, NodeId parent);

private:
  NodeList rows_;
  OwnedList regrouped_;

  // The last group that was asked for. The next is mostly the same one, or close to it.
  NodeId groupParent_ = noNode;
  RowRange group_{};
};

/// Tells a node's ancestors in a list from the nodes that precede it, which are all the others
/// before it. `axis` is ancestor, ancestor-or-self or preceding.
class NestingIndex {
public:
  void clear() {}
  void build(const NodeList &nodes);

  uint32_t count(Axis axis, NodeId node);

  /// Appends, in document order, `count` nodes that come after the nearest `skip` on the axis.
  void append(Axis axis, NodeId node, uint32_t skip, uint32_t count, OwnedList &list);

  /// Appends, in document order, the ancestors whose ids are `floor` or more.
  void appendAncestors(Axis axis, NodeId node, NodeId floor, OwnedList &list);

  static constexpr uint32_t noRow = UINT32_MAX;

  /// The row of the first node on the axis, or `noRow`.
  uint32_t nearest(Axis axis, NodeId node);
  uint32_t rowAbove(uint32_t row) const { return links_[row].up; }
  /// The row that is the `index`th to end.
  uint32_t closingRow(uint32_t index) const { return closingRows_[index]; }

private:
  struct Links {
    uint32_t up;      ///< The nearest ancestor.
    uint32_t top;     ///< The outermost ancestor, or itself.
    uint32_t outside; ///< The last row that ends before this one starts.
  };

  /// Where a node falls among the rows.
  struct Cut {
    uint32_t opened; ///< How many rows start before it.
    uint32_t closed; ///< How many of those also end before it.
  };

  Cut cutAt(Axis axis, NodeId node);
  uint32_t next(Axis axis, NodeId node, uint32_t row) const;

  NodeList rows_;
  std::vector<Links> links_;

  // In the order in which the rows end.
  std::vector<uint32_t> closingRows_;
  std::vector<NodeId> closingEnds_;
  std::vector<uint32_t> firstClosed_; ///< The least of `closingRows_` so far.

  Cut lastCut_{};
};

} // namespace xpathc
