// Sums and extremes over an axis, for every node at once.
#pragma once

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/AxisIndexes.h"

#include <span>

namespace xpathc {

/// Holds some numbers for each node of a list. The nodes on an order axis or an ancestor axis are
/// always those up to some point in one order, so one pass folds every such prefix.
///
/// A sum must round as if it were added in document order. Where the prefixes are in another order
/// and rounding could show it, each sum is added afresh.
class RunningFold {
public:
  void clear() { terms_.clear(); }

  /// A number for the node in `row`, which is read from `source`. Rows come in order.
  void add(uint32_t row, NodeId source, double value) { terms_.push_back({row, source, value}); }

  void build(const NodeList &nodes, Axis axis, Fold fold);

  /// Over the nodes of the list that lie on the axis of `node`. For following, pass its end.
  double at(NodeId node, NodeId parent);

private:
  struct Term {
    uint32_t row;
    NodeId source;
    double value;
  };

  double identity() const;
  double withRow(double total, uint32_t row) const;
  bool isOrderFree() const;
  void foldSiblings();
  void foldByNesting();
  double addAfresh(NodeId node) const;

  Axis axis_ = Axis::Following;
  Fold fold_ = Fold::Sum;
  bool addsAfresh_ = false;
  NodeList nodes_;
  std::vector<Term> terms_;
  std::vector<uint32_t> firstTerm_;  ///< Of each row.
  std::vector<uint32_t> sourceRows_; ///< Of each row of the sibling index.
  std::vector<double> totals_;
  SiblingIndex siblings_;
  NestingIndex nesting_;
};

} // namespace xpathc
