// TwigStackPrime (Alsubai, section 6.4). Its first phase writes out every root-to-leaf path
// solution, and its second merges them. As in the paper, paths wait until the root's stack is
// empty. Here that wait is also when OTJPrimeList's strict filters run, on the entries in place of
// extra buffers.
#include "lib/CodeGen/TwigJoin.h"

#include <algorithm>
#include <ranges>

namespace xpathc::codegen {
namespace {

using enum EntryField;

/// An output node's links belong to the output node above it. The first one's belong to the root.
std::vector<uint32_t> ownersOf(const Op &join) {
  std::vector<uint32_t> owners(join.pattern.size(), ir::PatternNode::noParent);
  for (uint32_t output : ir::columnNodesOf(join.pattern)) {
    uint32_t above = join.pattern[ir::hiddenPathTo(join.pattern, output)[0]].parent;
    owners[output] = above == ir::PatternNode::noParent ? 0 : above;
  }
  return owners;
}

class TwigStack : public TwigJoin {
public:
  TwigStack(Generator &g, const Op &join, const RowConsumer &consume)
      : TwigJoin(g, join, consume, ownersOf(join)), pairs_(g, 2) {
    for (const QueryNode &node : nodes)
      if (node.children.empty())
        solutions_.emplace(node.index, Records(g, depthOf(node) + 1));
  }

private:
  Bool admits(const QueryNode &, const Node &) override { return true; }
  void add(QueryNode &node, const Node &head) override { appendEntry(node, head); }

  void finishBatch() override {
    for (const ir::OrderEdge &edge : join.orders)
      filterByOrder(edge, false, droppedEntry);
    for (const ir::OrderEdge &edge : std::views::reverse(join.orders))
      filterByOrder(edge, true, droppedEntry);
    for (const auto &leaf : solutions_)
      writeSolutions(nodes[leaf.first]);

    for (const QueryNode &node : std::views::reverse(nodes))
      mergeBelow(node);
    countSolutions();
    for (uint32_t output : ir::columnNodesOf(join.pattern))
      link(nodes[output]);
  }

  void forEachBelow(const QueryNode &output, std::optional<U32> above,
                    const std::function<void(U32)> &visit) override {
    Words interval = intervalOf(output, nodes[owners[output.index]].at(above.value_or(0)));
    countUp(interval[0], interval[1], [&](U32 link) { visit(output.links.at(link).load()); });
  }

  uint32_t depthOf(const QueryNode &node) const {
    return ir::pathTo(join.pattern, node.index).size() - 1;
  }

  /// The solutions of some path through the node. Each is an entry's index for each depth.
  void forEachSolution(const QueryNode &node, const std::function<void(Words)> &visit) const {
    const Records &table = solutions_.lower_bound(node.index)->second;
    countUp(0, table.size(), [&](U32 row) { visit(table.at(row)); });
  }

  void writeSolutions(const QueryNode &leaf) {
    const Records &table = solutions_.at(leaf.index);
    table.truncate(0);
    std::vector<U32> path(depthOf(leaf) + 1);
    leaf.forEachEntry([&](U32 index, TwigEntry) { extendUpward(leaf, index, path, table); });
  }

  /// The entry that one points to, and all below that on its stack, are its ancestors.
  void extendUpward(const QueryNode &node, U32 index, std::vector<U32> &path,
                    const Records &table) {
    TwigEntry entry = node.at(index);
    path[depthOf(node)] = index;
    when((entry[Missing] & droppedEntry) == 0, [&] {
      if (node.index == 0)
        return table.append(path);
      const QueryNode &parent = nodes[node.parent];
      if (node.axis == Axis::Child)
        return when(parent.at(entry[Above])[Start] == entry[Parent],
                    [&] { extendUpward(parent, entry[Above], path, table); });
      Var<uint32_t> above("above", entry[Above]);
      loop("ancestors", [&](const Loop &ancestors) {
        ancestors.exitIf(*above == 0);
        extendUpward(parent, *above, path, table);
        above.set(parent.at(*above)[Up]);
      });
    });
  }

  /// An entry matches if each of its branches has a solution through it that matches further down.
  void mergeBelow(const QueryNode &node) {
    for (const ir::OrderEdge &edge : join.orders)
      if (nodes[edge.kept].parent == node.index)
        filterByOrder(edge, false, UINT32_MAX);
    uint32_t depth = depthOf(node);
    for (uint32_t child : node.children)
      forEachSolution(nodes[child], [&](Words path) {
        when(nodes[child].at(path[depth + 1]).isMatch(),
             [&] { node.at(path[depth]).clearMissing(nodes[child].bit()); });
      });
  }

  Bool matchesDownTo(const QueryNode &node, Words path) const {
    Bool matches = true;
    for (uint32_t depth = 0; uint32_t step : ir::pathTo(join.pattern, node.index))
      matches = matches & nodes[step].at(path[depth++]).isMatch();
    return matches;
  }

  void countSolutions() {
    for (const QueryNode &leaf : nodes) {
      if (!g.counters.areOn() || !leaf.children.empty())
        continue;
      forEachSolution(leaf, [&](Words path) {
        g.counters.add(&join, Counter::Paths, 1);
        g.counters.add(&join, Counter::UselessPaths, (!matchesDownTo(leaf, path)).to<uint32_t>());
      });
    }
  }

  /// Projects the solutions onto this output node and the one above, without repeats.
  void link(const QueryNode &output) {
    const QueryNode &owner = nodes[owners[output.index]];
    bool isFirst = output.index == ir::columnNodesOf(join.pattern)[0];
    pairs_.truncate(0);
    forEachSolution(output, [&](Words path) {
      when(matchesDownTo(output, path), [&] {
        pairs_.append(
            std::vector<U32>{isFirst ? U32(0) : path[depthOf(owner)], path[depthOf(output)]});
      });
    });
    RUNTIME(link_pairs)(pairs_.list(), owner.entries.list(), intervalField(output),
                        output.entries.size(), output.links.list());
  }

  std::map<uint32_t, Records> solutions_; ///< By leaf.
  Records pairs_;
};

} // namespace

void runTwigStack(Generator &g, const Op &join, const RowConsumer &consume) {
  TwigStack(g, join, consume).run();
}

} // namespace xpathc::codegen
