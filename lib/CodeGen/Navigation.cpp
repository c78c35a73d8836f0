// Moves along an axis from a whole set of nodes, and reaches no node twice. The pruning of the
// context is that of Grust, van Keulen and Teubner's staircase join.
#include "lib/CodeGen/Generator.h"

#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

void moveFrom(Generator &g, const Op &move, const Node &from, const Consumer &consume,
              Order order) {
  if (move.is(Opcode::Step)) {
    stepFrom(g, move, from, consume, order);
  } else if (order == Order::Any || !ir::isReverse(move.axis)) {
    walkFrom(g, move, from, true, consume);
  } else {
    ListWriter backward(g.frame());
    walkFrom(g, move, from, true, [&](const Node &node) { backward.push(node); });
    Range::of(backward.finish()).forEachBackward(consume);
  }
}

/// A node inside another has no descendant that the outer one lacks.
void descendFromOutermost(Generator &g, const Op &move, const Consumer &consume) {
  Var<uint32_t> covered("covered", 0);
  forEach(g, move.input(), [&](const Node &from) {
    when(from.id >= *covered, [&] {
      covered.set(from.end());
      moveFrom(g, move, from, consume, Order::Document);
    });
  });
}

/// The node that ends first has all the following nodes, and the last one all the preceding.
void moveFromExtreme(Generator &g, const Op &move, const Consumer &consume, Order order) {
  Var<uint32_t> extreme("extreme", noNode);
  Var<uint32_t> end("extreme.end", noNode);
  block("chosen", [&](Label chosen) {
    forEach(g, move.input(), [&](const Node &from) {
      if (move.axis == Axis::Following)
        chosen.jumpIf(from.id >= *end);
      extreme.set(from.id);
      end.set(from.end());
    });
  });
  when(*extreme != noNode, [&] { moveFrom(g, move, g.bindings.node(*extreme), consume, order); });
}

/// On the sibling and ancestor axes, all that lies beyond a node that was seen has been seen too.
void collectUntilSeen(Generator &g, const Op &move, const Consumer &consume) {
  bool testsLater = move.is(Opcode::Walk) && move.axis != Axis::Child;
  Collector collector(g);
  auto collectFrom = [&](const Node &from) {
    block("seen", [&](Label seen) {
      Consumer add = [&](const Node &node) {
        seen.jumpIf(collector.has(node));
        collector.addNew(node);
      };
      if (testsLater)
        walkFrom(g, move, from, false, add);
      else
        moveFrom(g, move, from, add, Order::Any);
    });
  };
  forEach(g, move.input(), collectFrom, Order::Any);
  Range::of(collector.finish()).forEach([&](const Node &node) {
    when(testsLater ? g.bindings.passes(node.id, move.test) : Bool(true), [&] { consume(node); });
  });
}

/// Whether moving from each node in turn gives distinct nodes in the order that is wanted.
bool staysInOrder(const Op &move, Order order) {
  const ir::Properties &from = move.input()->properties;
  if (move.axis == Axis::Child)
    return from.flat || order == Order::Any || !move.properties.mayBe(childKinds);
  return from.single || move.axis == Axis::Self;
}

} // namespace

void forEachReached(Generator &g, const Op &move, const Consumer &consume, Order order) {
  if (staysInOrder(move, order))
    forEach(
        g, move.input(), [&](const Node &from) { moveFrom(g, move, from, consume, order); }, order);
  else if (ir::isDescendantAxis(move.axis))
    descendFromOutermost(g, move, consume);
  else if (move.axis == Axis::Following || move.axis == Axis::Preceding)
    moveFromExtreme(g, move, consume, order);
  else if (move.is(Opcode::Step) && ir::isAncestorAxis(move.axis))
    Range::of(ancestorsOfAll(g, move)).forEach(consume);
  else
    collectUntilSeen(g, move, consume);
}

} // namespace xpathc::codegen
