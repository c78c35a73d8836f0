// Marks the streams of names that do not nest. A parent-child join whose parents do not nest needs
// only the current one, and no stack (Lukáš, Bača, Krátký and Ling, section 7.1).
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/Verifier.h"

#include <algorithm>

namespace xpathc::transforms {
namespace {

/// With a parent for every so many rows, a stack skips too little to make up for its branches.
constexpr double rowsPerDenseParent = 64;

bool hasAxis(const Op &join, Axis axis) {
  return std::ranges::count(join.terms, axis, &ir::Term::axis);
}

} // namespace

void avoidStacks(ir::Plan &plan, const PassOptions &options) {
  std::unique_ptr<Statistics> statistics = Statistics::of(options);
  ir::Uses uses(plan);
  // The binary strategy keeps to the paper's bound on space.
  bool mayMark = statistics && options.strategy != Strategy::Binary;
  rewrite(plan, [&](Op &op, Builder &) {
    if (op.is(Opcode::Stream) && statistics && !op.properties.flat && !statistics->mayNest(op.test))
      op.flags.add(Flag::Flat);
    if (op.is(Opcode::PartialJoin) && op.input()->properties.flat && !op.has(Flag::Outer))
      op.flags.add(Flag::Stackless);
    if (!op.is(Opcode::SemiJoin) || !(hasAxis(op, Axis::Child) || hasAxis(op, Axis::Parent)))
      return nullptr;
    if (canMergeWithoutStack(op))
      op.flags.add(Flag::Stackless);
    else if (mayMark && isPlainJoin(op) && hasAxis(op, Axis::Parent) && uses.depthOf(&op) == 0 &&
             statistics->size(op.operands[1]) * rowsPerDenseParent > statistics->rows(op.input()))
      op.flags.add(Flag::Marks);
    return nullptr;
  });
}

} // namespace xpathc::transforms
