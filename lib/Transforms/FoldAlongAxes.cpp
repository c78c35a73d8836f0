// Turns a sum, a count or an extreme over what lies along an order or ancestor axis into one
// running fold over the document. That makes running totals, and `k[not(. < preceding::k)]`,
// linear.
#include "lib/Transforms/Routes.h"

#include "xpathc/IR/Axes.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// Whether different nodes lead to different nodes. Otherwise one might be added twice.
bool keepsApart(const Op *move) {
  bool moves = move->is(Opcode::Step) || move->is(Opcode::Walk);
  return !move->is(Opcode::FlatMap) &&
         (!moves || move->axis == Axis::Child || move->axis == Axis::Self);
}

bool canFold(const Op &op, const Route &route) {
  if (!route.origin)
    return false;
  if (op.is(Opcode::Least) || op.is(Opcode::Greatest))
    return true;
  if (op.is(Opcode::Sum) && ir::isAncestorAxis(route.origin->axis))
    return false;
  // A bare step is counted without a loop as it is.
  return std::ranges::all_of(route.moves, keepsApart) &&
         !(op.is(Opcode::Count) && route.moves.empty());
}

} // namespace

void foldAlongAxes(ir::Plan &plan, const PassOptions &) {
  ir::Uses uses(plan);
  rewrite(plan, [&](Op &op, Builder &b) -> Op * {
    bool isExtreme = op.is(Opcode::Least) || op.is(Opcode::Greatest);
    if ((!isExtreme && !op.is(Opcode::Sum) && !op.is(Opcode::Count)) || !uses.hasOneUse(op.input()))
      return nullptr;
    Route route = routeFromFarStep(op.input(), uses);
    if (!canFold(op, route))
      return nullptr;

    const Op &step = *route.origin;
    Op running{.opcode = Opcode::Running, .operands = {candidatesOf(step)}, .axis = step.axis};
    if (isExtreme)
      running.flags.add(op.is(Opcode::Least) ? Flag::Least : Flag::Greatest);
    Builder::Body ofEach = [&](Builder::Arguments each) {
      Op *nodes = route.replay(b, each[0]);
      // A subtotal would round differently.
      return op.is(Opcode::Sum) ? nodes : b.create(op.opcode, {nodes});
    };
    return b.create(Opcode::RunningAt, {b.create(std::move(running), {&ofEach, 1}), step.input()});
  });
}

} // namespace xpathc::transforms
