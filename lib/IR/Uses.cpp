// Finds the users of each value and the loops that it depends on.
#include "xpathc/IR/Uses.h"

#include "xpathc/IR/OpInfo.h"

#include <algorithm>

namespace xpathc::ir {
namespace {

/// Adds those of `more` that are at most `limit`.
void addDepths(std::vector<unsigned> &depths, const std::vector<unsigned> &more, unsigned limit) {
  for (unsigned depth : more) {
    auto place = std::ranges::lower_bound(depths, depth);
    if (depth <= limit && (place == depths.end() || *place != depth))
      depths.insert(place, depth);
  }
}

} // namespace

Uses::Uses(const Plan &plan) {
  for (Op *op : plan.body.ops)
    scan(*op, 0);
}

void Uses::scan(Op &op, unsigned depth) {
  Depths loops;
  for (Op *const &operand : op.operands) {
    Facts &used = facts_[operand];
    used.users.push_back(&op);
    used.isUsedInInnerLoop |= used.depth < depth;
    if (&operand != op.operands.data())
      addDepths(loops, used.loops, depth);
  }
  unsigned innerDepth = depth + isLoop(op);
  for (const Region &region : op.regions) {
    for (const Op *argument : region.arguments)
      facts_[argument] = {.loops = {innerDepth}, .depth = innerDepth};
    for (Op *inner : region.ops) {
      scan(*inner, innerDepth);
      addDepths(loops, facts_[inner].loops, depth);
    }
  }
  bool variesOnlyWithInput = loops.empty();
  if (!op.operands.empty())
    addDepths(loops, facts_[op.input()].loops, depth);
  facts_[&op] = {
      .loops = std::move(loops), .depth = depth, .variesOnlyWithInput = variesOnlyWithInput};
}

const Uses::Facts &Uses::facts(const Op *op) const {
  static const Facts unknown;
  auto found = facts_.find(op);
  return found == facts_.end() ? unknown : found->second;
}

unsigned Uses::neededDepthOf(const Op *op) const {
  const Depths &loops = facts(op).loops;
  return loops.empty() ? 0 : loops.back();
}

} // namespace xpathc::ir
