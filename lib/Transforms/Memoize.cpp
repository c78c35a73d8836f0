// Remembers what is computed from a parent or an ancestor, since all the nodes below it would
// compute the same. Without this, `k[count(../k) > 1]` is quadratic in the number of siblings.
#include "lib/Transforms/Routes.h"
#include "xpathc/IR/OpInfo.h"

namespace xpathc::transforms {
namespace {

/// A count for last() stays with its slice.
bool boundsSlice(const Op &op, const ir::Uses &uses) {
  std::span<Op *const> users = uses.usersOf(&op);
  return !users.empty() && users[0]->is(Opcode::Slice) && users[0]->input() == op.input();
}

Op *firstOf(Builder &b, Op *nodes, ir::FlagSet direction = {}) {
  Op *one = b.constant(1.0);
  return b.create(Opcode::Slice, {nodes, one, one}, direction);
}

/// The nearest of a node's ancestors of some kind decides all the others.
Op *keyOf(Builder &b, Op *origin) {
  return origin->properties.single ? origin : firstOf(b, origin, {Flag::Reverse});
}

} // namespace

void memoize(ir::Plan &plan, const PassOptions &) {
  ir::Uses uses(plan);
  rewrite(plan, [&](Op &op, Builder &b) -> Op * {
    // A memo holds no string, so for the value of a first node it holds the node.
    bool keepsNode = readsFirstNode(op);
    bool isKept =
        op.type == ir::Type::Bool || op.type == ir::Type::Number || op.is(Opcode::ValueTable);
    if ((!keepsNode && !isKept) || op.operands.empty() || boundsSlice(op, uses))
      return nullptr;
    Route route = routeFromAncestors(keepsNode ? op.input() : &op, uses);
    if (!route.origin)
      return nullptr;

    auto compute = [&] {
      Op *value = route.replay(b, route.origin);
      return keepsNode ? firstOf(b, value) : value;
    };
    Op *memo = b.branches(Opcode::Memo, {keyOf(b, route.origin)}, {compute});
    return keepsNode ? b.create(op.opcode, {memo}) : memo;
  });
}

} // namespace xpathc::transforms
