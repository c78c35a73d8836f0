// Sums and extremes over an axis, for every node at once.
#pragma once

#include "runtime/Kernels/Abi.h"
#include "runtime/Kernels/AxisIndexes.h"

namespace xpathc {

/// Holds a number for each node of a list. The nodes on an order axis or an ancestor axis are
/// always those up to some point in one order, so one pass folds every such prefix.
class RunningFold {
public:
  void clear() { values_.clear(); }

  /// The next node's number.
  void add(double value) { values_.push_back(value); }

  void build(const NodeList &nodes, Axis axis, Fold fold);

  /// Over the nodes of the list that lie on the axis of `node`. For following, pass its end.
  double at(NodeId node, NodeId parent);

private:
  double identity() const;
  double combine(double total, double value) const;
  void foldSiblings(const NodeList &nodes);
  void foldByNesting(const NodeList &nodes);

  Axis axis_ = Axis::Following;
  Fold fold_ = Fold::Sum;
  NodeList nodes_;
  std::vector<double> values_;
  std::vector<double> totals_;
  SiblingIndex siblings_;
  NestingIndex nesting_;
};

} // namespace xpathc
