// Folds prefixes of a list, in the order that an axis needs.
#include "runtime/Kernels/RunningFold.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace xpathc {

double RunningFold::identity() const { return fold_ == Fold::Sum ? 0 : NAN; }

double RunningFold::withRow(double total, uint32_t row) const {
  for (uint32_t index = firstTerm_[row]; index < firstTerm_[row + 1]; ++index) {
    double value = terms_[index].value;
    if (fold_ == Fold::Sum)
      total += value;
    else
      total = fold_ == Fold::Least ? std::fmin(total, value) : std::fmax(total, value);
  }
  return total;
}

/// Whole numbers add up exactly while their total is below 2^53, and a NaN wins in any order.
bool RunningFold::isOrderFree() const {
  double magnitude = 0;
  for (const Term &term : terms_)
    if (!std::isnan(term.value))
      magnitude += term.value == std::trunc(term.value) ? std::abs(term.value) : INFINITY;
  return fold_ != Fold::Sum || magnitude < 0x1p53;
}

void RunningFold::build(const NodeList &nodes, Axis axis, Fold fold) {
  axis_ = axis;
  fold_ = fold;
  nodes_ = nodes;
  firstTerm_.assign(nodes.size + size_t{1}, 0);
  for (const Term &term : terms_)
    ++firstTerm_[term.row + 1];
  std::partial_sum(firstTerm_.begin(), firstTerm_.end(), firstTerm_.begin());

  bool isInOrder = axis == Axis::PrecedingSibling ||
                   (axis == Axis::Preceding &&
                    std::adjacent_find(nodes.end, nodes.end + nodes.size, std::greater_equal()) ==
                        nodes.end + nodes.size);
  addsAfresh_ = !isInOrder && !isOrderFree();
  totals_.assign(nodes.size + size_t{1}, identity());
  if (axis == Axis::FollowingSibling || axis == Axis::PrecedingSibling) {
    foldSiblings();
  } else if (addsAfresh_) {
    std::ranges::sort(terms_, {}, &Term::source);
  } else if (axis == Axis::Following) {
    for (uint32_t row = nodes.size; row-- > 0;)
      totals_[row] = withRow(totals_[row + 1], row);
  } else {
    foldByNesting();
  }
}

/// Each row's total runs from the far end of its group up to and including the row.
void RunningFold::foldSiblings() {
  const NodeList &grouped = siblings_.build(nodes_);
  bool runsBackward = axis_ == Axis::FollowingSibling;
  sourceRows_.resize(grouped.size);
  uint32_t source = 0;
  for (uint32_t step = 0; step < grouped.size; ++step) {
    uint32_t row = runsBackward ? grouped.size - 1 - step : step;
    uint32_t previous = runsBackward ? row + 1 : row - 1;
    bool continues = step > 0 && grouped.parent[previous] == grouped.parent[row];
    source = sourceRows_[row] =
        xpathc_count_less(nodes_.start, nodes_.size, grouped.start[row], source);
    totals_[row] = withRow(continues ? totals_[previous] : identity(), source);
  }
}

void RunningFold::foldByNesting() {
  nesting_.build(nodes_);
  for (uint32_t index = 0; index < nodes_.size; ++index) {
    if (axis_ == Axis::Preceding)
      totals_[index + 1] = withRow(totals_[index], nesting_.closingRow(index));
    else
      totals_[index] = withRow(totals_[std::min(nesting_.rowAbove(index), nodes_.size)], index);
  }
}

double RunningFold::addAfresh(NodeId node) const {
  double total = 0;
  for (const Term &term : terms_)
    if (axis_ == Axis::Following ? nodes_.start[term.row] >= node : nodes_.end[term.row] <= node)
      total += term.value;
  return total;
}

double RunningFold::at(NodeId node, NodeId parent) {
  if (axis_ == Axis::FollowingSibling || axis_ == Axis::PrecedingSibling) {
    auto [first, last] = siblings_.find(axis_, node, parent);
    if (first < last && !addsAfresh_)
      return totals_[axis_ == Axis::FollowingSibling ? first : last - 1];
    double total = identity();
    for (; first < last; ++first)
      total = withRow(total, sourceRows_[first]);
    return total;
  }
  if (addsAfresh_)
    return addAfresh(node);
  if (axis_ == Axis::Following)
    return totals_[xpathc_count_less(nodes_.start, nodes_.size, node, 0)];
  if (axis_ == Axis::Preceding)
    return totals_[nesting_.count(axis_, node)];
  return totals_[std::min(nesting_.nearest(axis_, node), nodes_.size)];
}

void xpathc_add_to_fold(RunningFold *fold, uint32_t row, NodeId source, double value) {
  fold->add(row, source, value);
}

void xpathc_clear_fold(RunningFold *fold) { fold->clear(); }

void xpathc_build_fold(RunningFold *fold, const NodeList *nodes, uint32_t axis, uint32_t kind) {
  fold->build(*nodes, static_cast<Axis>(axis), static_cast<Fold>(kind));
}

double xpathc_fold_at(RunningFold *fold, NodeId node, NodeId parent) {
  return fold->at(node, parent);
}

} // namespace xpathc
