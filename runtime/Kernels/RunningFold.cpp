// Folds prefixes of a list, in the order that an axis needs.
#include "runtime/Kernels/RunningFold.h"

#include <cmath>

namespace xpathc {

double RunningFold::identity() const { return fold_ == Fold::Sum ? 0 : NAN; }

double RunningFold::combine(double total, double value) const {
  if (fold_ == Fold::Sum)
    return total + value;
  return fold_ == Fold::Least ? std::fmin(total, value) : std::fmax(total, value);
}

void RunningFold::build(const NodeList &nodes, Axis axis, Fold fold) {
  axis_ = axis;
  fold_ = fold;
  nodes_ = nodes;
  totals_.assign(nodes.size + size_t{1}, identity());
  if (axis == Axis::FollowingSibling || axis == Axis::PrecedingSibling) {
    foldSiblings(nodes);
  } else if (axis == Axis::Following) {
    for (uint32_t row = nodes.size; row-- > 0;)
      totals_[row] = combine(totals_[row + 1], values_[row]);
  } else {
    foldByNesting(nodes);
  }
}

/// Each row's total runs from the far end of its group up to and including the row.
void RunningFold::foldSiblings(const NodeList &nodes) {
  const NodeList &grouped = siblings_.build(nodes);
  bool runsBackward = axis_ == Axis::FollowingSibling;
  uint32_t source = 0;
  for (uint32_t step = 0; step < grouped.size; ++step) {
    uint32_t row = runsBackward ? grouped.size - 1 - step : step;
    uint32_t previous = runsBackward ? row + 1 : row - 1;
    bool continues = step > 0 && grouped.parent[previous] == grouped.parent[row];
    source = xpathc_count_less(nodes.start, nodes.size, grouped.start[row], source);
    totals_[row] = combine(continues ? totals_[previous] : identity(), values_[source]);
  }
}

void RunningFold::foldByNesting(const NodeList &nodes) {
  nesting_.build(nodes);
  for (uint32_t index = 0; index < nodes.size; ++index) {
    if (axis_ == Axis::Preceding) {
      totals_[index + 1] = combine(totals_[index], values_[nesting_.closingRow(index)]);
    } else {
      uint32_t above = std::min(nesting_.rowAbove(index), nodes.size);
      totals_[index] = combine(totals_[above], values_[index]);
    }
  }
}

double RunningFold::at(NodeId node, NodeId parent) {
  if (axis_ == Axis::Following)
    return totals_[xpathc_count_less(nodes_.start, nodes_.size, node, 0)];
  if (axis_ == Axis::Preceding)
    return totals_[nesting_.count(axis_, node)];
  if (axis_ == Axis::Ancestor || axis_ == Axis::AncestorOrSelf)
    return totals_[std::min(nesting_.nearest(axis_, node), nodes_.size)];
  RowRange rows = siblings_.find(axis_, node, parent);
  if (rows.first == rows.last)
    return identity();
  return totals_[axis_ == Axis::FollowingSibling ? rows.first : rows.last - 1];
}

void xpathc_add_to_fold(RunningFold *fold, double value) { fold->add(value); }

void xpathc_clear_fold(RunningFold *fold) { fold->clear(); }

void xpathc_build_fold(RunningFold *fold, const NodeList *nodes, uint32_t axis, uint32_t kind) {
  fold->build(*nodes, static_cast<Axis>(axis), static_cast<Fold>(kind));
}

double xpathc_fold_at(RunningFold *fold, NodeId node, NodeId parent) {
  return fold->at(node, parent);
}

} // namespace xpathc
