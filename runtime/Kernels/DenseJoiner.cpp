// Chooses the vector loop for each axis, and copies the rows that pass.
#include "runtime/Kernels/DenseJoiner.h"

#include <bit>

namespace xpathc {
namespace {

/// Below one row in this many, most cache lines hold none, and it is faster to go from bit to bit.
constexpr uint32_t sparseShare = 32;

void copySparsely(const NodeId *ids, std::span<const uint32_t> mask, NodeId *to) {
  for (size_t word = 0; word < mask.size(); ++word)
    for (uint32_t bits = mask[word]; bits; bits &= bits - 1)
      *to++ = ids[word * 32 + std::countr_zero(bits)];
}

IdColumn startsOf(const NodeList &nodes) { return {nodes.start, nodes.size}; }
IdColumn parentsOf(const NodeList &nodes) { return {nodes.parent, nodes.size}; }

} // namespace

JoinedColumns columnsJoined(Axis axis) {
  switch (axis) {
  case Axis::Child:
    return {StartColumn, ParentColumn};
  case Axis::Parent:
    return {ParentColumn, StartColumn};
  case Axis::Descendant:
  case Axis::DescendantOrSelf:
    return {StartColumn | EndColumn, StartColumn};
  case Axis::Ancestor:
  case Axis::AncestorOrSelf:
    return {StartColumn, StartColumn | EndColumn};
  default:
    return {StartColumn | ParentColumn, StartColumn | ParentColumn};
  }
}

uint32_t *DenseJoiner::clearMask(uint32_t rows) {
  mask_.assign(rows / 32 + 1, 0);
  return mask_.data();
}

uint32_t *DenseJoiner::join(const NodeList &kept, Axis axis, const NodeList &others,
                            NodeId nodeCount) {
  bool goesUp = axis == Axis::Ancestor || axis == Axis::AncestorOrSelf;
  const NodeList &partners = goesUp ? outermostOf(others) : others;
  uint32_t *mask = clearMask(kept.size);
  if (goesUp)
    tests_.haveAncestor(kept, partners, axis == Axis::AncestorOrSelf, mask);
  else if (axis == Axis::Child)
    findAmong(startsOf(kept), parentsOf(partners), nodeCount);
  else if (axis == Axis::Parent)
    findAmong(parentsOf(kept), startsOf(partners), nodeCount);
  else if (axis == Axis::PrecedingSibling)
    tests_.haveSiblingBefore(kept, partners, clearMarks(nodeCount), mask);
  else if (axis == Axis::FollowingSibling)
    tests_.haveSiblingAfter(kept, partners, clearMarks(nodeCount), mask);
  else
    tests_.haveDescendant(kept, startsOf(partners), axis == Axis::DescendantOrSelf, mask);
  return mask;
}

/// A column of parents is sorted unless they nest.
void DenseJoiner::findAmong(IdColumn ids, IdColumn others, NodeId nodeCount) {
  if (tests_.isSorted(ids) && tests_.isSorted(others))
    return tests_.occurIn(ids, others, mask_.data());
  NodeMarks marks = clearMarks(nodeCount);
  for (NodeId node : others)
    marks.add(node);
  tests_.areMarked(ids, marks, mask_.data());
}

const NodeList &DenseJoiner::outermostOf(const NodeList &nodes) {
  if (tests_.isSorted({nodes.end, nodes.size}))
    return nodes;
  tests_.areOutermost(nodes, clearMask(nodes.size));
  keep(nodes, StartColumn | EndColumn, outermost_);
  return outermost_;
}

NodeMarks DenseJoiner::clearMarks(NodeId nodeCount) {
  marks_.assign(nodeCount / 32 + 1, 0);
  return {marks_.data(), nodeCount};
}

void DenseJoiner::keep(const NodeList &rows, ColumnSet columns, OwnedList &kept) {
  mask_.back() &= (1U << rows.size % 32) - 1;
  uint32_t count = tests_.countRows(mask_);
  kept.clear();
  kept.reserve(count);
  kept.size = count;
  auto copy = [&](ListColumn column, const NodeId *from, NodeId *to) {
    if (!(columns & column))
      return;
    if (count < rows.size / sparseShare)
      copySparsely(from, mask_, to);
    else
      tests_.compact({from, rows.size}, mask_.data(), to);
  };
  copy(StartColumn, rows.start, kept.start);
  copy(EndColumn, rows.end, kept.end);
  copy(ParentColumn, rows.parent, kept.parent);
}

} // namespace xpathc
