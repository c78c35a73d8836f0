// Finds the nodes of a list that lie on an axis of one node, by searching the list.
#include "lib/CodeGen/Cursor.h"

#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

U32 axisCode(const Op &step) { return static_cast<uint32_t>(step.axis); }

Ptr<NestingIndex> nestingOf(Generator &g, const Op &step) {
  return g.valueOf<Ptr<NestingIndex>>(step.operands[1]);
}

/// A cursor at the first candidate that starts at `id` or later. It searches from where it stopped
/// for the last context node, which is mostly near.
Cursor fingerAt(Generator &g, const Op &step, U32 id) {
  const Op *candidates = step.operands[1];
  Cursor cursor(g, candidates, listOf(g, candidates),
                once([] { return Var<uint32_t>("finger", 0); }));
  if (!candidates->is(Opcode::Stream))
    cursor.row.set(min(*cursor.row, cursor.list.size));
  cursor.locate(id);
  return cursor;
}

/// A candidate that is no child lies inside a child, and the whole of that child is skipped. So
/// the work is bounded by the number of children, however deep the candidates nest.
void stepToChildren(Generator &g, const Op &step, const Node &from, const Consumer &consume) {
  Cursor cursor = fingerAt(g, step, from.id + 1);
  Var<uint32_t> child("child", from.id + 1);
  loop("children", [&](const Loop &children) {
    Node node = cursor.node();
    children.exitIf(node.id >= from.end());
    auto skipChild = [&] {
      if (!step.properties.mayBe(childKinds)) {
        children.exit.jump(); // Attributes come before all children.
        return;
      }
      loop("hop", [&](const Loop &hops) {
        child.set(g.bindings.node(*child).end());
        hops.exitIf(*child > node.id);
      });
      cursor.skipTo(*child, Search::Exponential);
      children.again.jump();
    };
    when(node.parent() != from.id, skipChild);
    cursor.row.add(1);
    cursor.tally();
    consume(node);
  });
}

Range siblingRange(Generator &g, const Op &step, const Node &from) {
  auto siblings = g.valueOf<Siblings>(step.operands[1]);
  U32 parent = siblingsParent(g, step.input(), from);
  auto [first, last] = RUNTIME(find_siblings)(siblings.index, axisCode(step), from.id, parent);
  return {siblings.rows, first.to<uint32_t>(), last.to<uint32_t>()};
}

} // namespace

U32 siblingsParent(Generator &g, const Op *nodes, const Node &node) {
  if (!nodes->properties.mayBe(attachedKinds))
    return node.parent();
  return select(g.bindings.hasKind(node.id, childKinds), node.parent(), noNode);
}

bool isDirectStep(const Generator &g, const Op &op) {
  if (!op.is(Opcode::Step) || !op.input()->isNodeAtHand() || op.axis == Axis::Child ||
      g.isStored(&op))
    return false;
  // It may be emitted more than once, which must not emit its candidates more than once.
  const Op *candidates = op.operands[1];
  return candidates->type == ir::Type::Index || candidates->is(Opcode::Stream) ||
         g.isStored(candidates);
}

bool usesNestingIndex(const Op &step) { return step.operands[1]->is(Opcode::NestingIndex); }

U32 countBefore(Generator &g, const Op &step, const Node &from) {
  return RUNTIME(count_before)(nestingOf(g, step), axisCode(step), from.id);
}

Range stepRange(Generator &g, const Op &step, const Node &from) {
  if (ir::isSiblingAxis(step.axis))
    return siblingRange(g, step, from);
  if (usesNestingIndex(step))
    return rangeBefore(g, step, from, 0, countBefore(g, step, from));

  if (step.axis == Axis::Following) {
    Cursor cursor = fingerAt(g, step, from.end());
    return {cursor.list, *cursor.row, cursor.list.size};
  }
  if (step.axis == Axis::Self || step.axis == Axis::Parent) {
    U32 id = step.axis == Axis::Self ? from.id : min(from.parent(), maxNodeCount);
    Cursor cursor = fingerAt(g, step, id);
    return {cursor.list, *cursor.row, *cursor.row + (cursor.start() == id).to<uint32_t>()};
  }
  Cursor first = fingerAt(g, step, from.id + !ir::includesSelf(step.axis));
  Cursor last(g, step.operands[1], first.list, {"last", *first.row});
  last.skipTo(from.end(), Search::Exponential);
  return {first.list, *first.row, *last.row};
}

Range rangeBefore(Generator &g, const Op &step, const Node &from, U32 skip, U32 count) {
  ListWriter writer(g.frame());
  writer.handOver([&] {
    RUNTIME(append_before)(nestingOf(g, step), axisCode(step), from.id, skip, count, writer.list());
  });
  return Range::of(writer.finish());
}

void stepFrom(Generator &g, const Op &step, const Node &from, const Consumer &consume,
              Order order) {
  if (step.axis == Axis::Child)
    stepToChildren(g, step, from, consume);
  else if (order == Order::Any && ir::isReverse(step.axis))
    stepRange(g, step, from).forEachBackward(consume);
  else
    stepRange(g, step, from).forEach(consume);
}

/// The ancestors that one context node adds to those of the last come after that last one.
List ancestorsOfAll(Generator &g, const Op &step) {
  ListWriter writer(g.frame());
  Var<uint32_t> floor("floor", rootNode);
  writer.handOver([&] {
    forEach(g, step.input(), [&](const Node &from) {
      RUNTIME(append_ancestors)(nestingOf(g, step), axisCode(step), from.id, *floor, writer.list());
      floor.set(from.id + ir::includesSelf(step.axis));
    });
  });
  return writer.finish();
}

Value emitIndex(Generator &g, const Op &index) {
  List nodes = listOf(g, index.input());
  if (index.is(Opcode::SiblingIndex)) {
    Ptr<SiblingIndex> siblings = once([&] { return RUNTIME(new_sibling_index)(g.frame()); });
    return Siblings{siblings, List::of(RUNTIME(index_siblings)(siblings, nodes.start, nodes.end,
                                                               nodes.parent, nodes.size))};
  }
  Ptr<NestingIndex> nesting = once([&] { return RUNTIME(new_nesting_index)(g.frame()); });
  RUNTIME(index_nesting)(nesting, nodes.start, nodes.end, nodes.parent, nodes.size);
  return nesting;
}

} // namespace xpathc::codegen
