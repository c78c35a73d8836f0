// TwigPrime (Alsubai, section 8.3), with order as in OTwigPrimeList and positions as in OPTwigPrime
// (section 9.3). Each entry notes the interval of each child's list that it contains, so there are
// no path solutions and no merge. Below a child edge the list is split by level, which makes a
// node's children one interval too. The level here is the depth of the parent's stack.
//
// Unlike the thesis, it keeps no entries for a branch that only has to exist. Those leave a bit in
// the entry above as they are popped.
#include "lib/CodeGen/TwigJoin.h"

#include <ranges>

namespace xpathc::codegen {
namespace {

using enum EntryField;
using ir::PatternNode;

/// A kept node's links belong to its parent. The root is always kept, and is its own owner.
std::vector<uint32_t> ownersOf(const Op &join) {
  std::vector<uint32_t> needed = ir::columnNodesOf(join.pattern);
  for (const ir::OrderEdge &edge : join.orders)
    needed.insert(needed.end(), {edge.kept, edge.other});
  for (uint32_t node = 0; node < join.pattern.size(); ++node)
    if (join.pattern[node].position)
      needed.push_back(node);

  std::vector<uint32_t> owners(join.pattern.size(), PatternNode::noParent);
  for (uint32_t node : needed)
    for (uint32_t step : ir::pathTo(join.pattern, node))
      owners[step] = step == 0 ? 0 : join.pattern[step].parent;
  return owners;
}

class TwigPrime : public TwigJoin {
public:
  TwigPrime(Generator &g, const Op &join, const RowConsumer &consume)
      : TwigJoin(g, join, consume, ownersOf(join)) {
    for (const QueryNode &node : nodes) {
      if (isKept(node) && node.index > 0 && node.axis == Axis::Child) {
        levels_[node.index] = once([&] { return RUNTIME(new_levels)(g.frame()); });
        RUNTIME(clear_levels)(levels_[node.index]);
      }
    }
  }

private:
  using Visitor = std::function<void(U32 index)>;

  bool isKept(const QueryNode &node) const { return owners[node.index] != PatternNode::noParent; }

  Records levelList(const QueryNode &node, TwigEntry parent) const {
    return {levels_.at(node.index).get(&LevelLists::lists)[parent[Level] - 1], 1};
  }

  U32 listSize(const QueryNode &node, TwigEntry parent) const {
    return node.axis == Axis::Child ? levelList(node, parent).size() : node.entries.size();
  }

  TwigEntry topAbove(const QueryNode &node) const {
    return nodes[node.parent].at(*nodes[node.parent].top);
  }

  /// The strict prefix filter.
  Bool admits(const QueryNode &node, const Node &head) override {
    return node.axis == Axis::Child ? topAbove(node)[Start] == head.parent() : Bool(true);
  }

  void add(QueryNode &node, const Node &head) override {
    if (!isKept(node) && node.children.empty())
      return topAbove(node).clearMissing(node.bit());
    if (levels_.contains(node.index))
      levelList(node, topAbove(node)).push(node.entries.size());
    TwigEntry entry = appendEntry(node, head);
    for (uint32_t child : node.children) {
      if (auto levels = levels_.find(child); levels != levels_.end())
        when(
            levels->second.get(&LevelLists::count) < entry[Level],
            [&] { RUNTIME(add_level)(levels->second); }, Likelihood::Rare);
      if (isKept(nodes[child]))
        intervalOf(nodes[child], entry).store(listSize(nodes[child], entry));
    }
  }

  void close(QueryNode &node, TwigEntry entry) override {
    uint32_t inherited = 0;
    for (uint32_t child : node.children) {
      if (isKept(nodes[child]))
        intervalOf(nodes[child], entry).at(U32(1)).store(listSize(nodes[child], entry));
      else if (nodes[child].axis == Axis::Descendant)
        inherited |= 1U << child;
    }
    if (inherited)
      node.at(entry[Up]).clearMissing((!entry[Missing]) & inherited);
    if (isKept(node))
      return;
    when(entry.isMatch(), [&] { nodes[node.parent].at(entry[Above]).clearMissing(node.bit()); });
    node.entries.truncate(node.entries.size() - 1);
  }

  /// The thesis's extra filtering pass, in postorder.
  void finishBatch() override {
    for (const QueryNode &node : std::views::reverse(nodes)) {
      if (!isKept(node))
        continue;
      for (const ir::OrderEdge &edge : join.orders)
        if (nodes[edge.kept].parent == node.index)
          filterByOrder(edge, false, UINT32_MAX);
      for (uint32_t child : node.children)
        if (isKept(nodes[child]))
          linkMatches(node, nodes[child]);
      if (node.position)
        filterByPosition(node);
    }
    listMatches(nodes[0]);
  }

  void filterByPosition(const QueryNode &node) {
    uint32_t before = 0;
    for (uint32_t child : node.children)
      before |= nodes[child].followsPosition ? 0 : 1U << child;
    RUNTIME(filter_by_position)(node.entries.list(), before, node.position,
                                once([&] { return RUNTIME(new_list)(g.frame()); }));
  }

  void listMatches(const QueryNode &node) const {
    node.forEachEntry([&](U32 index, TwigEntry entry) {
      entry.set(Rank, node.links.size());
      when(entry.isMatch(), [&] { node.links.push(index); });
    });
  }

  /// Moves the parent's intervals onto the child's links, which hold only the entries that match.
  void linkMatches(const QueryNode &node, const QueryNode &child) const {
    if (child.axis == Axis::Descendant)
      listMatches(child);
    auto rankOf = [&](U32 index) {
      Bool isPast = index == child.entries.size();
      return select(isPast, child.links.size(), child.at(select(isPast, U32(0), index))[Rank]);
    };
    node.forEachEntry([&](U32, TwigEntry entry) {
      Words interval = intervalOf(child, entry);
      U32 first = child.axis == Axis::Child ? child.links.size() : rankOf(interval[0]);
      if (child.axis == Axis::Child)
        forEachIn(levelList(child, entry), interval[0], interval[1], [&](U32 index) {
          when(child.at(index).isMatch(), [&] { child.links.push(index); });
        });
      U32 last = child.axis == Axis::Child ? child.links.size() : rankOf(interval[1]);
      interval.store(first);
      interval.at(U32(1)).store(last);
      entry.clearMissing(select(first < last, child.bit(), 0));
    });
    if (child.axis == Axis::Child)
      RUNTIME(clear_levels)(levels_.at(child.index));
  }

  static void forEachIn(const Records &indexes, U32 first, U32 last, const Visitor &visit) {
    countUp(first, last, [&](U32 row) { visit(indexes.at(row).load()); });
  }

  void forEachBelow(const QueryNode &output, std::optional<U32> above,
                    const Visitor &visit) override {
    forEachOnPath(ir::hiddenPathTo(join.pattern, output.index), above, visit);
  }

  /// Several hidden entries can lead to one below them, which must come once and in its turn.
  void forEachOnPath(std::span<const uint32_t> path, std::optional<U32> above,
                     const Visitor &visit) {
    const QueryNode &node = nodes[path.back()];
    if (node.index == 0)
      return forEachIn(node.links, 0, node.links.size(), visit);
    auto intervalAt = [&](U32 index) { return intervalOf(node, nodes[node.parent].at(index)); };
    if (path.size() == 1)
      return forEachIn(node.links, intervalAt(*above)[0], intervalAt(*above)[1], visit);

    path = path.first(path.size() - 1);
    if (node.axis == Axis::Descendant) {
      Var<uint32_t> covered("covered", 0);
      return forEachOnPath(path, above, [&](U32 index) {
        U32 first = max(intervalAt(index)[0], *covered);
        covered.set(max(intervalAt(index)[1], first));
        forEachIn(node.links, first, *covered, visit);
      });
    }
    Records found(g, 1);
    forEachOnPath(path, above, [&](U32 index) {
      forEachIn(node.links, intervalAt(index)[0], intervalAt(index)[1],
                [&](U32 child) { found.push(child); });
    });
    when(found.size() > 1, [&] { RUNTIME(order_indexes)(found.list()); });
    forEachIn(found, 0, found.size(), visit);
  }

  std::map<uint32_t, Ptr<LevelLists>> levels_;
};

} // namespace

void runTwigPrime(Generator &g, const Op &join, const RowConsumer &consume) {
  TwigPrime(g, join, consume).run();
}

} // namespace xpathc::codegen
