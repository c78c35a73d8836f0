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
        uses.depthOf(&op) > 0 || !isCheapToRead(&op))
      return nullptr;
    double kept = statistics->size(op.input());
    double other = statistics->size(op.operands[1]);
    // A merge on a sibling axis skips nothing.
    double turns = ir::isSiblingAxis(op.terms[0].axis) ? kept : std::min(kept, other);
    bool nests = !op.input()->properties.flat || !op.operands[1]->properties.flat;
    if (nests && turns * nodesPerMisprediction > kept + other + clearing)
      op.flags = {Flag::Dense};
    return nullptr;
  });
}

} // namespace xpathc::transforms
