// Walks an axis through the node columns, with the primitives of Ferro and Silvello's NESTOR:
// descendants are a range of ids, the parent is a look-up, and each ancestor is one more.
#include "lib/CodeGen/Generator.h"

#include "xpathc/IR/Axes.h"

namespace xpathc::codegen {
namespace {

using Visitor = std::function<void(U32 id)>;

/// Visits `first` and its later siblings, up to `limit`.
void hop(Generator &g, U32 first, U32 limit, const Visitor &visit) {
  Var<uint32_t> id("sibling", first);
  loop("hop", [&](const Loop &siblings) {
    siblings.exitIf(*id >= limit);
    visit(*id);
    id.set(g.bindings.node(*id).end());
  });
}

void climb(Generator &g, U32 first, const Visitor &visit) {
  Var<uint32_t> id("ancestor", first);
  loop("climb", [&](const Loop &ancestors) {
    ancestors.exitIf(*id == noNode);
    visit(*id);
    id.set(g.bindings.node(*id).parent());
  });
}

/// The node before one is its parent, an attribute, or the last node inside its previous sibling.
void hopBack(Generator &g, const Node &from, const Visitor &visit) {
  U32 parent = from.parent();
  Var<uint32_t> id("sibling", from.id - 1);
  loop("hop.back", [&](const Loop &siblings) {
    siblings.exitIf(*id == parent);
    U32 above = g.bindings.node(*id).parent();
    when(above != parent, [&] {
      id.set(above);
      siblings.again.jump();
    });
    siblings.exitIf(g.bindings.hasKind(*id, attachedKinds));
    visit(*id);
    id.set(*id - 1);
  });
}

void walkChildren(Generator &g, const Op &walk, const Node &from, const Visitor &visit) {
  if (walk.has(Flag::Directory))
    return g.bindings.forEachChild(from.id, visit);
  block("children", [&](Label done) {
    hop(g, from.id + 1, from.end(), [&](U32 id) {
      if ((walk.test.kinds & childKinds) == 0)
        done.jumpIf(g.bindings.hasKind(id, childKinds));
      visit(id);
    });
  });
}

void walkSiblings(Generator &g, Axis axis, const Node &from, const Visitor &visit) {
  when(g.bindings.hasKind(from.id, childKinds), [&] {
    if (axis == Axis::FollowingSibling)
      hop(g, from.end(), g.bindings.node(from.parent()).end(), visit);
    else
      hopBack(g, from, visit);
  });
}

} // namespace

void walkFrom(Generator &g, const Op &walk, const Node &from, bool tested,
              const Consumer &consume) {
  auto consumeIfPasses = [&](const Node &node) {
    g.counters.add(&walk, Counter::Labels, 1);
    when(tested ? g.bindings.passes(node.id, walk.test) : Bool(true), [&] { consume(node); });
  };
  Visitor visit = [&](U32 id) { consumeIfPasses(g.bindings.node(id)); };
  switch (walk.axis) {
  case Axis::Self:
    return consumeIfPasses(from);
  case Axis::Parent:
    return when(from.parent() != noNode, [&] { visit(from.parent()); });
  case Axis::Ancestor:
  case Axis::AncestorOrSelf:
    return climb(g, ir::includesSelf(walk.axis) ? from.id : from.parent(), visit);
  case Axis::Descendant:
  case Axis::DescendantOrSelf:
    return countUp(from.id + !ir::includesSelf(walk.axis), from.end(), visit);
  case Axis::Following:
    return countUp(from.end(), g.bindings.get(&Frame::nodeCount), visit);
  case Axis::Preceding:
    return countDown(rootNode, from.id, [&](U32 id) {
      when(g.bindings.node(id).end() <= from.id, [&] { visit(id); });
    });
  case Axis::FollowingSibling:
  case Axis::PrecedingSibling:
    return walkSiblings(g, walk.axis, from, visit);
  default:
    return walkChildren(g, walk, from, visit);
  }
}

} // namespace xpathc::codegen
