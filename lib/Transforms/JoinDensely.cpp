// Where names nest and both sides of a join are large, a merge has little to skip, and its branches
// follow no pattern. Reading each side whole, with no branch on the data, is then faster.
#include "lib/Transforms/Rewrite.h"
#include "lib/Transforms/Statistics.h"
#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Uses.h"
#include "xpathc/IR/Verifier.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// A merge mispredicts about once for each node of its smaller side, which takes as long as reading
/// this many without a branch.
constexpr double nodesPerMisprediction = 16;

/// Clearing this many bits of the bitmap takes as long as reading a node.
constexpr double bitsPerNode = 256;

/// Whether all of it is computed anyway, or is cheap to. A merge asks only for what it needs.
bool isCheapToRead(const Op *nodes) {
  for (; isSelection(*nodes); nodes = nodes->input())
    if (nodes->is(Opcode::Filter) ||
        (nodes->is(Opcode::SemiJoin) &&
         !std::ranges::all_of(std::span(nodes->operands).subspan(1), isCheapToRead)))
      return false;
  return true;
}

/// Whether a join asks only for its outermost nodes, or for one below each node of its own.
bool isBarelyRead(const Op &nodes, const ir::Uses &uses) {
  return std::ranges::any_of(uses.usersOf(&nodes), [&](const Op *user) {
    Axis axis = user->is(Opcode::SemiJoin) ? user->terms[0].axis : Axis::Self;
    return user->input() != &nodes && (ir::isAncestorAxis(axis) || ir::isDescendantAxis(axis));
  });
}

bool hasIrregularMerge(const Op &join) {
  bool othersCount = join.terms[0].axis != Axis::Descendant;
  return !join.input()->properties.flat || (othersCount && !join.operands[1]->properties.flat);
}

/// A merge that looks down reads only what lies below its nodes, and so spares most of a merge on
/// the other side.
bool sparesAnotherMerge(const Op &join) {
  const Op *other = join.operands[1];
  Axis axis = join.terms[0].axis;
  return (axis == Axis::Child || axis == Axis::Descendant) && other->is(Opcode::SemiJoin) &&
         !other->has(Flag::Dense);
}

} // namespace

void joinDensely(ir::Plan &plan, const PassOptions &options) {
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  // The binary strategy keeps to the paper's bound on space.
  if (!statistics || options.strategy == Strategy::Binary)
    return;
  ir::Uses uses(plan);
  double clearing = options.document->names().size() / bitsPerNode;
  rewrite(plan, [&](Op &op, Builder &) {
    if (!op.is(Opcode::SemiJoin) || op.has(Flag::Stackless) || !ir::canJoinDensely(op) ||
        uses.depthOf(&op) > 0 || !hasIrregularMerge(op) || !isCheapToRead(&op) ||
        isBarelyRead(op, uses) || sparesAnotherMerge(op))
      return nullptr;
    double kept = statistics->size(op.input());
    double other = statistics->size(op.operands[1]);
    if (std::min(kept, other) * nodesPerMisprediction > kept + other + clearing)
      op.flags = {Flag::Dense};
    return nullptr;
  });
}

} // namespace xpathc::transforms
