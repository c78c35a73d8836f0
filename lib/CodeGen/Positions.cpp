// Numbers nodes for position() and last(), and cuts slices.
#include "lib/CodeGen/Generator.h"

#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

/// A slice keeps what is left of the first `stop` nodes without the first `skip`.
struct Cut {
  U32 skip;
  U32 stop;

  Cut within(U32 size) const { return {min(skip, min(stop, size)), min(stop, size)}; }
};

Cut cutOf(Generator &g, const Op &slice) {
  auto first = g.valueOf<Number>(slice.operands[1]);
  auto last = g.valueOf<Number>(slice.operands[2]);
  return {(first.apply(Unary::Ceiling) - 1).to<uint32_t>(),
          select(first <= last, last.to<uint32_t>(), 0)};
}

/// Whether `Order::Any` gives its nodes from the last to the first, with no need to find them all.
bool comesBackward(const Generator &g, const Op *nodes) {
  while (nodes->is(Opcode::Filter) && !g.isStored(nodes))
    nodes = nodes->input();
  return !g.isStored(nodes) && (nodes->is(Opcode::Walk) || nodes->is(Opcode::Step)) &&
         ir::isReverse(nodes->axis) && nodes->input()->properties.single;
}

void forEachInCut(Generator &g, const Op &slice, const Consumer &consume, Order order) {
  Cut cut = cutOf(g, slice);
  Var<uint32_t> seen("seen", 0);
  block("sliced", [&](Label done) {
    done.jumpIf(cut.stop == 0);
    auto countNode = [&](const Node &node) {
      seen.add(1);
      when(*seen > cut.skip, [&] { consume(node); });
      done.jumpIf(*seen == cut.stop);
    };
    forEach(g, slice.input(), countNode, order);
  });
}

void forEachAmongSiblings(Generator &g, const Op &loop, const PositionConsumer &consume) {
  Range range = rangeOf(g, loop.input());
  Ptr<NodeList> scratch = once([&] { return RUNTIME(new_list)(g.frame()); });
  auto ranks = RUNTIME(rank_siblings)(range.list.parent.at(range.first), range.size(), scratch);
  countUp(0, range.size(), [&](U32 index) {
    consume(range.list.at(range.first + index), ranks.first[index].to<double>(),
            ranks.second[index].to<double>());
  });
}

} // namespace

void forEachPosition(Generator &g, const Op &loop, const PositionConsumer &consume) {
  if (loop.has(Flag::PerParent)) {
    forEachAmongSiblings(g, loop, consume);
    return;
  }
  bool needsSize = !g.uses.usersOf(loop.regions[0].arguments[2]).empty();
  if (!needsSize && !loop.has(Flag::Reverse)) {
    Var<uint32_t> position("position", 0);
    forEach(g, loop.input(), [&](const Node &node) {
      position.add(1);
      consume(node, (*position).to<double>(), 0);
    });
    return;
  }
  Range range = rangeOf(g, loop.input());
  countUp(range.first, range.last, [&](U32 row) {
    U32 position = loop.has(Flag::Reverse) ? range.last - row : row - range.first + 1;
    consume(range.list.at(row), position.to<double>(), range.size().to<double>());
  });
}

Range sliceRange(Generator &g, const Op &slice) {
  const Op *nodes = slice.input();
  bool isReverse = slice.has(Flag::Reverse);
  if (isReverse && isDirectStep(g, *nodes) && usesNestingIndex(*nodes)) {
    auto from = g.valueOf<Node>(nodes->input());
    Cut cut = cutOf(g, slice).within(countBefore(g, *nodes, from));
    return rangeBefore(g, *nodes, from, cut.skip, cut.stop - cut.skip);
  }
  Range range = rangeOf(g, nodes);
  Cut cut = cutOf(g, slice).within(range.size());
  if (isReverse)
    return {range.list, range.last - cut.stop, range.last - cut.skip};
  return {range.list, range.first + cut.skip, range.first + cut.stop};
}

void forEachInSlice(Generator &g, const Op &slice, const Consumer &consume) {
  bool isReverse = slice.has(Flag::Reverse);
  if (isRange(g, slice.input()) || (isReverse && !comesBackward(g, slice.input()))) {
    sliceRange(g, slice).forEach(consume);
  } else if (!isReverse || slice.properties.single) {
    forEachInCut(g, slice, consume, isReverse ? Order::Any : Order::Document);
  } else {
    ListWriter backward(g.frame());
    forEachInCut(g, slice, [&](const Node &node) { backward.push(node); }, Order::Any);
    Range::of(backward.finish()).forEachBackward(consume);
  }
}

} // namespace xpathc::codegen
