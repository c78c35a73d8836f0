// Follows operands back from a value, and copies what it passes.
#include "lib/Transforms/Routes.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

bool isMove(const Op *op) { return op->is(Opcode::Walk) || op->is(Opcode::Step); }

bool isAncestorMove(const Op *op) { return isMove(op) && ir::isAncestorAxis(op->axis); }

/// Whether it is one parent or ancestor, or all the ancestors of one node.
bool isParentOrAncestors(const Op *nodes) {
  if (!holdsNodes(nodes->type))
    return false;
  if (!nodes->properties.single)
    return isAncestorMove(nodes) && nodes->input()->isNodeAtHand();
  while (nodes->is(Opcode::Slice) || nodes->is(Opcode::Filter))
    nodes = nodes->input();
  return isAncestorMove(nodes) || (isMove(nodes) && nodes->axis == Axis::Parent);
}

bool takesLast(const Op *op) {
  return op->is(Opcode::Slice) && op->operands[1] == op->operands[2] &&
         op->operands[1]->is(Opcode::Count) && op->operands[1]->input() == op->input();
}

/// Whether it goes to many nodes, or reads the whole text of an element.
bool isCostly(const Op *op) {
  if (holdsNodes(op->type))
    return isMove(op) && !op->properties.single;
  const Op *input = op->input();
  bool scans = isStringFunction(*op) && !op->is(Opcode::StartsWith) && !op->is(Opcode::EndsWith);
  return scans && input->is(Opcode::StringValue) && input->input()->properties.mayBe(parentKinds);
}

bool distributes(const Op *op) {
  if (op->is(Opcode::PositionFilter))
    return op->has(Flag::PerParent);
  return isMove(op) || op->is(Opcode::Filter) || op->is(Opcode::FlatMap);
}

bool isFarStep(const Op *op) {
  return op->is(Opcode::Step) && (ir::isOrderAxis(op->axis) || ir::isAncestorAxis(op->axis)) &&
         op->input()->isNodeAtHand();
}

} // namespace

Op *Route::replay(Builder &b, Op *from) const {
  Substitutes substitutes{{origin, from}};
  for (Op *move : moves) {
    // What an earlier replay has left unused would otherwise double with each level of nesting.
    for (ir::Region &region : move->regions)
      removeUnused(region);
    if (takesLast(move))
      clone(b, *move->operands[1], substitutes);
    from = clone(b, *move, substitutes);
  }
  return from;
}

Route routeFromAncestors(Op *value, const ir::Uses &uses) {
  // Far more moves than any query has in a row. It keeps the search linear.
  constexpr size_t longestRoute = 32;
  Route route;
  bool costs = false;
  for (; !isParentOrAncestors(value); value = value->input()) {
    if (value->operands.empty() || value->is(Opcode::Memo) || route.moves.size() == longestRoute ||
        !(uses.variesOnlyWithInput(value) || takesLast(value)))
      return {};
    costs |= isCostly(value) || value->is(Opcode::FlatMap);
    route.moves.push_back(value);
  }
  std::ranges::reverse(route.moves);
  bool varies = uses.neededDepthOf(value) > 0;
  bool isKeyed = value->properties.single || uses.variesOnlyWithInput(value);
  route.origin = costs && varies && isKeyed ? value : nullptr;
  return route;
}

Route routeFromFarStep(Op *nodes, const ir::Uses &uses) {
  Route route;
  for (; distributes(nodes) && uses.variesOnlyWithInput(nodes); nodes = nodes->input()) {
    if (isFarStep(nodes)) {
      std::ranges::reverse(route.moves);
      route.origin = nodes;
      return route;
    }
    route.moves.push_back(nodes);
  }
  return {};
}

Op *candidatesOf(const Op &step) {
  Op *candidates = step.operands[1];
  return candidates->type == ir::Type::Index ? candidates->input() : candidates;
}

} // namespace xpathc::transforms
