// Builds and searches the sibling index and the nesting index.
#include "runtime/Kernels/AxisIndexes.h"

#include "runtime/Kernels/Abi.h"

#include <algorithm>
#include <numeric>

namespace xpathc {
namespace {

/// The indexes only read it.
NodeList viewOf(const NodeId *start, const NodeId *end, const NodeId *parent, uint32_t size) {
  return {const_cast<NodeId *>(start), const_cast<NodeId *>(end), const_cast<NodeId *>(parent),
          size};
}

/// The rows in the order of their keys, and otherwise as they were: a radix sort.
std::vector<uint32_t> rowsByKey(const NodeId *keys, uint32_t size) {
  constexpr unsigned digitBits = 11;
  std::vector<uint32_t> rows(size);
  std::vector<uint32_t> sorted(size);
  std::iota(rows.begin(), rows.end(), 0);
  uint64_t greatest = *std::max_element(keys, keys + size);
  for (unsigned shift = 0; greatest >> shift; shift += digitBits) {
    auto digitOf = [&](uint32_t row) { return keys[row] >> shift & ((1 << digitBits) - 1); };
    std::vector<uint32_t> place(1 << digitBits);
    for (uint32_t row = 0; row < size; ++row)
      ++place[digitOf(row)];
    std::exclusive_scan(place.begin(), place.end(), place.begin(), 0U);
    for (uint32_t row : rows)
      sorted[place[digitOf(row)]++] = row;
    rows.swap(sorted);
  }
  return rows;
}

} // namespace

const NodeList &SiblingIndex::build(const NodeList &nodes) {
  groupParent_ = noNode;
  group_ = {};
  rows_ = nodes;
  if (!xpathc_is_sorted(nodes.parent, nodes.size)) {
    regrouped_.clear();
    regrouped_.reserve(nodes.size);
    for (uint32_t row : rowsByKey(nodes.parent, nodes.size))
      regrouped_.push(nodes, row);
    rows_ = regrouped_;
  }
  return rows_;
}

RowRange SiblingIndex::find(Axis axis, NodeId node, NodeId parent) {
  if (parent == noNode)
    return {};
  if (parent != groupParent_) {
    groupParent_ = parent;
    group_.first = xpathc_count_less(rows_.parent, rows_.size, parent, group_.last);
    group_.last = xpathc_count_less(rows_.parent, rows_.size, parent + 1, group_.first);
  }
  bool follows = axis == Axis::FollowingSibling;
  const NodeId *start = rows_.start;
  NodeId key = node + follows;
  // Siblings of one name mostly stand together, and so all lie to one side of a node of another.
  uint64_t cut = group_.first;
  if (cut < group_.last && start[cut] < key)
    cut = start[group_.last - 1] < key
              ? group_.last
              : std::lower_bound(start + cut, start + group_.last, key) - start;
  return follows ? RowRange{cut, group_.last} : RowRange{group_.first, cut};
}

void NestingIndex::build(const NodeList &nodes) {
  rows_ = nodes;
  lastCut_ = {};
  links_.resize(nodes.size);
  closingRows_.clear();
  closingEnds_.clear();
  firstClosed_.clear();

  uint32_t open = noRow;
  auto closeUpTo = [&](NodeId node) {
    for (; open != noRow && nodes.end[open] <= node; open = links_[open].up) {
      closingRows_.push_back(open);
      closingEnds_.push_back(nodes.end[open]);
      firstClosed_.push_back(firstClosed_.empty() ? open : std::min(open, firstClosed_.back()));
    }
  };
  for (uint32_t row = 0; row < nodes.size; ++row) {
    closeUpTo(nodes.start[row]);
    bool followsAncestor = row > 0 && open == row - 1;
    links_[row] = {.up = open,
                   .top = open == noRow ? row : links_[open].top,
                   .outside = followsAncestor ? links_[open].outside : row - 1};
    open = row;
  }
  closeUpTo(noNode);
}

NestingIndex::Cut NestingIndex::cutAt(Axis axis, NodeId node) {
  NodeId limit = node + (axis == Axis::AncestorOrSelf);
  lastCut_.opened = xpathc_count_less(rows_.start, rows_.size, limit, lastCut_.opened);
  lastCut_.closed = xpathc_count_less(closingEnds_.data(), rows_.size, node + 1, lastCut_.closed);
  return lastCut_;
}

uint32_t NestingIndex::count(Axis axis, NodeId node) {
  Cut cut = cutAt(axis, node);
  return axis == Axis::Preceding ? cut.closed : cut.opened - cut.closed;
}

uint32_t NestingIndex::nearest(Axis axis, NodeId node) {
  Cut cut = cutAt(axis, node);
  if (axis == Axis::Preceding || cut.opened == 0)
    return next(Axis::Preceding, node, cut.opened);
  // If the last row to start has ended, the last to end was a child of the nearest ancestor.
  uint32_t last = cut.opened - 1;
  return rows_.end[last] > node ? last : links_[closingRows_[cut.closed - 1]].up;
}

uint32_t NestingIndex::next(Axis axis, NodeId node, uint32_t row) const {
  if (axis != Axis::Preceding)
    return links_[row].up;
  --row;
  return row != noRow && rows_.end[row] > node ? links_[row].outside : row;
}

void NestingIndex::append(Axis axis, NodeId node, uint32_t skip, uint32_t count, OwnedList &list) {
  if (count == 0)
    return;
  uint32_t row = nearest(axis, node);
  if (skip > 0 && skip + 1 == this->count(axis, node)) {
    list.push(rows_, axis == Axis::Preceding ? firstClosed_[skip] : links_[row].top);
    return;
  }
  uint32_t first = list.size;
  for (uint32_t position = 0; position < skip + count; ++position, row = next(axis, node, row))
    if (position >= skip)
      list.push(rows_, row);
  list.reverse(first);
}

void NestingIndex::appendAncestors(Axis axis, NodeId node, NodeId floor, OwnedList &list) {
  uint32_t first = list.size;
  for (uint32_t row = nearest(axis, node); row != noRow && rows_.start[row] >= floor;
       row = links_[row].up)
    list.push(rows_, row);
  list.reverse(first);
}

const NodeList *xpathc_index_siblings(SiblingIndex *index, const NodeId *start, const NodeId *end,
                                      const NodeId *parent, uint32_t size) {
  return &index->build(viewOf(start, end, parent, size));
}

RowRange xpathc_find_siblings(SiblingIndex *index, uint32_t axis, NodeId node, NodeId parent) {
  return index->find(static_cast<Axis>(axis), node, parent);
}

void xpathc_index_nesting(NestingIndex *index, const NodeId *start, const NodeId *end,
                          const NodeId *parent, uint32_t size) {
  index->build(viewOf(start, end, parent, size));
}

uint32_t xpathc_count_before(NestingIndex *index, uint32_t axis, NodeId node) {
  return index->count(static_cast<Axis>(axis), node);
}

void xpathc_append_before(NestingIndex *index, uint32_t axis, NodeId node, uint32_t skip,
                          uint32_t count, NodeList *list) {
  index->append(static_cast<Axis>(axis), node, skip, count, OwnedList::of(list));
}

void xpathc_append_ancestors(NestingIndex *index, uint32_t axis, NodeId node, NodeId floor,
                             NodeList *list) {
  index->appendAncestors(static_cast<Axis>(axis), node, floor, OwnedList::of(list));
}

} // namespace xpathc
