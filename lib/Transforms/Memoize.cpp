// Remembers what is computed from a parent or an ancestor, since all the nodes below it would
// compute the same. Without this, `k[count(../k) > 1]` is quadratic in the number of siblings.
#include "lib/Transforms/Rewrite.h"

namespace xpathc::transforms {
namespace {

bool readsAllNodes(const Op &op) {
  return op.is(Opcode::Count) || op.is(Opcode::Exists) || op.is(Opcode::ValueTable) ||
         (op.opcode >= Opcode::Sum && op.opcode <= Opcode::Greatest);
}

bool readsFirstNode(const Op &op) {
  return op.opcode >= Opcode::Rank && op.opcode <= Opcode::NamespaceUri;
}

/// A count for last() stays with its slice.
bool boundsSlice(const Op &op, const ir::Uses &uses) {
  std::span<Op *const> users = uses.usersOf(&op);
  return !users.empty() && users[0]->is(Opcode::Slice) && users[0]->input() == op.input();
}

} // namespace

void memoize(ir::Plan &plan, const PassOptions &) {
  ir::Uses uses(plan);
  rewrite(plan, [&](Op &op, Builder &b) -> Op * {
    if ((!readsAllNodes(op) && !readsFirstNode(op)) || boundsSlice(op, uses))
      return nullptr;
    Route route = routeFromAncestor(op.input(), uses);
    if (!route.origin)
      return nullptr;
    auto compute = [&] {
      Op *nodes = route.replay(b, route.origin);
      if (readsAllNodes(op))
        return b.create(op.opcode, {nodes});
      Op *one = b.constant(1.0);
      return b.create(Opcode::Slice, {nodes, one, one});
    };
    Op *memo = b.branches(Opcode::Memo, {route.origin}, {compute});
    return readsAllNodes(op) ? memo : b.create(op.opcode, {memo});
  });
}

} // namespace xpathc::transforms
