// A merge skips what it does not need, but mispredicts a branch at about each node that it stops
// at. Unless there is much to skip, vector loops that read both sides whole are faster. The choice
// goes from the results down, since a side that is mostly skipped should stay lazy all the way.
#include "lib/Transforms/Rewrite.h"
#include "lib/Transforms/Statistics.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Verifier.h"

#include <algorithm>
#include <unordered_set>

namespace xpathc::transforms {
namespace {

/// Vector loops read this many rows in the time that a merge takes for a node of its smaller side.
constexpr double rowsPerMergeStep = 256;

/// Clearing this many bits of a bitmap takes as long as reading a row.
constexpr double bitsPerRow = 256;

/// A merge reads values only below its nodes, and only until one passes. That spares little if it
/// reaches this share of them, and has no more than so many for each node.
constexpr double leastReachedShare = 0.5;
constexpr double mostValuesPerNode = 8;

/// The filter on values that is nearest to the top of the joins, if there is one.
const Op *filterIn(const Op *nodes) {
  if (nodes->is(Opcode::Filter))
    return nodes;
  if (nodes->is(Opcode::SemiJoin))
    for (const Op *operand : nodes->operands)
      if (const Op *filter = filterIn(operand))
        return filter;
  return nullptr;
}

/// Whether it may stop long before the end of an operand.
bool readsOnlyTheStart(const Op &user) {
  return user.is(Opcode::Exists) || user.is(Opcode::Slice) || user.is(Opcode::Rank) ||
         (user.type == ir::Type::String && !user.is(Opcode::StringJoin));
}

class Chooser {
public:
  Chooser(const ir::Plan &plan, const PassOptions &options)
      : uses_(plan), statistics_(Statistics::of(options)),
        bitmapRows_(statistics_ ? options.document->names().size() / bitsPerRow : 0) {}

  /// Its users come first.
  void visit(Op &op) {
    bool isLazy = uses_.hasOneUse(&op) && !uses_.isUsedInInnerLoop(&op) && skipped_.contains(&op);
    if (isLazy || readsOnlyTheStart(op) || op.has(Flag::IfOverflow))
      skipped_.insert(op.operands.begin(), op.operands.end());
    else if (op.is(Opcode::SemiJoin))
      chooseJoin(op);
    else if (isOutermostFilter(op))
      op.flags.add(Flag::Dense);
  }

private:
  void chooseJoin(Op &join) {
    if (ir::canJoinDensely(join) && isWorthReadingWhole(join)) {
      join.flags = {Flag::Dense};
      return;
    }
    // The smallest side of a merge is read whole.
    const Op *smallest = nullptr;
    if (statistics_)
      smallest = std::ranges::min(join.operands, {},
                                  [&](const Op *side) { return statistics_->size(side); });
    for (const Op *side : join.operands)
      if (side != smallest)
        skipped_.insert(side);
  }

  bool isWorthReadingWhole(const Op &join) {
    const Op *kept = join.input();
    const Op *other = join.operands[1];
    Axis axis = join.terms[0].axis;
    const Op *filter = filterIn(other);
    if (!statistics_)
      return !filter;
    double keptSize = statistics_->size(kept);
    if (filter && (statistics_->size(filter->input()) > keptSize * mostValuesPerNode ||
                   statistics_->shareReaching(other, ir::inverse(axis), kept) < leastReachedShare))
      return false;

    bool isMerged = ir::isDescendantAxis(axis) || ir::isAncestorAxis(axis);
    double steps = join.terms[0].negated ? keptSize : std::min(keptSize, statistics_->size(other));
    return steps * rowsPerMergeStep > rowsRead(&join) + (isMerged ? 0 : bitmapRows_);
  }

  double rowsRead(const Op *nodes) {
    if (!nodes->is(Opcode::SemiJoin) && !nodes->is(Opcode::Filter))
      return statistics_->rows(nodes);
    double rows = 0;
    for (const Op *operand : nodes->operands)
      rows += uses_.hasOneUse(operand) ? rowsRead(operand) : statistics_->size(operand);
    return rows;
  }

  /// A dense selection reads the filters below it whole, with or without the flag.
  bool isOutermostFilter(const Op &op) const {
    auto scansIt = [](const Op *user) {
      return isSelection(*user) || user->is(Opcode::Holistic) || user->is(Opcode::PartialJoin);
    };
    return (op.is(Opcode::LabelFilter) || op.is(Opcode::PathFilter)) &&
           std::ranges::none_of(uses_.usersOf(&op), scansIt);
  }

  ir::Uses uses_;
  std::unique_ptr<Statistics> statistics_;
  double bitmapRows_;
  std::unordered_set<const Op *> skipped_;
};

} // namespace

void joinDensely(ir::Plan &plan, const PassOptions &options) {
  // The binary strategy keeps to the paper's bound on space.
  if ((!options.document && !options.runsOnce) || options.strategy == Strategy::Binary)
    return;
  Chooser chooser(plan, options);
  for (auto op = plan.body.ops.rbegin(); op != plan.body.ops.rend(); ++op)
    chooser.visit(**op);
}

} // namespace xpathc::transforms
