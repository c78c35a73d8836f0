// Dense joins on every SIMD target, against the definitions of the axes.
#include "runtime/Kernels/DenseJoiner.h"

#include <gtest/gtest.h>

#include <random>

using namespace xpathc;

namespace {

struct Node {
  NodeId start;
  NodeId end;
  NodeId parent;
};

/// In a deep tree parents nest, and in a shallow one they come in order.
std::vector<Node> randomTree(std::mt19937 &random, size_t size, size_t maxDepth) {
  std::vector<Node> nodes{{rootNode, 1, noNode}};
  std::vector<NodeId> open{rootNode};
  for (NodeId id = 1; id < size; ++id) {
    while (open.size() > maxDepth || (open.size() > 1 && random() % 5 < 2))
      open.pop_back();
    nodes.push_back({id, id + 1, open.back()});
    open.push_back(id);
    for (NodeId around : open)
      nodes[around].end = id + 1;
  }
  return nodes;
}

bool leadsTo(Node from, Axis axis, Node to) {
  switch (axis) {
  case Axis::Child:
    return to.parent == from.start;
  case Axis::Descendant:
    return to.start > from.start && to.start < from.end;
  case Axis::DescendantOrSelf:
    return to.start >= from.start && to.start < from.end;
  case Axis::FollowingSibling:
    return to.parent == from.parent && to.start > from.start;
  case Axis::Parent:
    return leadsTo(to, Axis::Child, from);
  case Axis::Ancestor:
    return leadsTo(to, Axis::Descendant, from);
  case Axis::AncestorOrSelf:
    return leadsTo(to, Axis::DescendantOrSelf, from);
  default:
    return leadsTo(to, Axis::FollowingSibling, from);
  }
}

/// Some of the nodes, of which the last few stay in the list's memory but are not in the list.
void drawList(std::mt19937 &random, const std::vector<Node> &tree, OwnedList &list) {
  constexpr unsigned shares[] = {1, 2, 5, 70};
  unsigned oneIn = shares[random() % std::size(shares)];
  bool onlyLeaves = random() % 3 == 0;
  for (Node node : tree)
    if (random() % oneIn == 0 && (!onlyLeaves || node.end == node.start + 1))
      list.push(node.start, node.end, node.parent);
  list.size -= std::min<uint32_t>(list.size, random() % 20);
}

Node nodeAt(const NodeList &list, uint32_t row) {
  return {list.start[row], list.end[row], list.parent[row]};
}

std::vector<NodeId> joinByDefinition(const NodeList &kept, Axis axis, const NodeList &others) {
  std::vector<NodeId> found;
  for (uint32_t row = 0; row < kept.size; ++row) {
    bool holds = false;
    for (uint32_t other = 0; other < others.size && !holds; ++other)
      holds = leadsTo(nodeAt(kept, row), axis, nodeAt(others, other));
    if (holds)
      found.insert(found.end(), {kept.start[row], kept.end[row], kept.parent[row]});
  }
  return found;
}

std::vector<NodeId> cellsOf(const NodeList &list) {
  std::vector<NodeId> cells;
  for (uint32_t row = 0; row < list.size; ++row)
    cells.insert(cells.end(), {list.start[row], list.end[row], list.parent[row]});
  return cells;
}

TEST(DenseJoiner, EveryTargetKeepsWhatTheAxisDefines) {
  constexpr Axis axes[] = {Axis::Child,
                           Axis::Parent,
                           Axis::Descendant,
                           Axis::Ancestor,
                           Axis::DescendantOrSelf,
                           Axis::AncestorOrSelf,
                           Axis::FollowingSibling,
                           Axis::PrecedingSibling};
  std::mt19937 random(1);
  for (int round = 0; round < 1600; ++round) {
    size_t size = 1 + random() % (round % 7 ? 200 : 2500);
    std::vector<Node> tree = randomTree(random, size, 1 + random() % 9);
    OwnedList kept;
    OwnedList others;
    drawList(random, tree, kept);
    drawList(random, tree, others);
    Axis axis = axes[round % std::size(axes)];
    std::vector<NodeId> expected = joinByDefinition(kept, axis, others);

    for (SimdTarget target : {SimdTarget::Portable, SimdTarget::Avx2, SimdTarget::Avx512}) {
      if (target > bestSimdTarget())
        continue;
      DenseJoiner joiner(target);
      OwnedList found;
      joiner.join(kept, axis, others, tree.size());
      joiner.keep(kept, AllColumns, found);
      ASSERT_EQ(cellsOf(found), expected) << "round " << round << ", target " << int(target);
    }
  }
}

} // namespace
