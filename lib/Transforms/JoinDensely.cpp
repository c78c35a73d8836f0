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

/// Each takes some milliseconds to compile.
constexpr unsigned mostDenseJoins = 16;

/// Whether it may stop long before the end of an operand.
bool readsOnlyTheStart(const Op &user) {
  return user.is(Opcode::Exists) || user.is(Opcode::Slice) || user.is(Opcode::Rank) ||
         (user.type == ir::Type::String && !user.is(Opcode::StringJoin));
}

class Chooser {
public:
  Chooser(const ir::Plan &plan, const PassOptions &options)
      : uses_(plan), statistics_(Statistics::of(options)),
        bitmapRows_(options.document ? options.document->names().size() / bitsPerRow : 0) {
    // Operands first, so that no estimate recurses down a long query.
    forEachOp(plan.body, [&](const Op &op) {
      if (!holdsNodes(op.type) || uses_.depthOf(&op) > 0)
        return;
      sizes_[&op] = statistics_ ? statistics_->size(&op) : guessSize(op);
      reads_[&op] = readsOf(op);
    });
  }

  void visit(const ir::Region &region) {
    for (auto op = region.ops.rbegin(); op != region.ops.rend(); ++op) {
      choose(**op);
      if (!isLoop(**op))
        for (const ir::Region &inner : (*op)->regions)
          visit(inner);
    }
  }

private:
  /// What it takes to read all of a set.
  struct Reads {
    double rows = 0;
    double values = 0; ///< Rows that a filter tests.
  };

  /// 1 for a set that only names and joins select, and 0 for any other. Values, positions and the
  /// context node mostly leave few nodes, and a merge then skips nearly all of the other side.
  double guessSize(const Op &nodes) {
    if (!nodes.is(Opcode::Stream) && !isStreamFilter(nodes) && !nodes.is(Opcode::SemiJoin))
      return 0;
    return std::ranges::all_of(nodes.operands, [&](const Op *side) { return sizes_[side] > 0; });
  }

  Reads readsOf(const Op &nodes) {
    double size = sizes_[&nodes];
    if (uses_.isShared(&nodes) || !isSelection(nodes))
      return {.rows = size};
    if (isStreamFilter(nodes))
      return {.rows = statistics_ ? statistics_->rows(&nodes) : size};
    Reads reads{.values = nodes.is(Opcode::Filter) ? sizes_[nodes.input()] : 0};
    for (const Op *operand : nodes.operands) {
      reads.rows += reads_[operand].rows;
      reads.values += reads_[operand].values;
    }
    return reads;
  }

  /// Its users come first.
  void choose(Op &op) {
    bool isLazy = holdsNodes(op.type) && !uses_.isShared(&op) && skipped_.contains(&op);
    if (isLazy || readsOnlyTheStart(op) || op.has(Flag::IfOverflow))
      skipped_.insert(op.operands.begin(), op.operands.end());
    else if (op.is(Opcode::SemiJoin))
      chooseJoin(op);
    else if (isOutermostFilter(op))
      op.flags.add(Flag::Dense);
  }

  void chooseJoin(Op &join) {
    if (denseJoins_ < mostDenseJoins && ir::canJoinDensely(join) && mergeSparesFewValues(join) &&
        mergeSparesFewRows(join)) {
      join.flags = {Flag::Dense};
      ++denseJoins_;
      return;
    }
    // Only the smallest side of a merge is read whole.
    const Op *smallest =
        std::ranges::min(join.operands, {}, [&](const Op *side) { return sizes_[side]; });
    for (const Op *side : join.operands)
      if (side != smallest)
        skipped_.insert(side);
  }

  bool mergeSparesFewValues(const Op &join) {
    const Op *kept = join.input();
    const Op *other = join.operands[1];
    double values = reads_[other].values;
    Axis back = ir::inverse(join.terms[0].axis);
    return values == 0 || (statistics_ && values <= sizes_[kept] * mostValuesPerNode &&
                           statistics_->shareReaching(other, back, kept) >= leastReachedShare);
  }

  bool mergeSparesFewRows(const Op &join) {
    const ir::Term &term = join.terms[0];
    double kept = sizes_[join.input()];
    double steps = term.negated ? kept : std::min(kept, sizes_[join.operands[1]]);
    bool hasBitmap = !ir::isDescendantAxis(term.axis) && !ir::isAncestorAxis(term.axis);
    double rows = reads_[join.input()].rows + reads_[join.operands[1]].rows;
    return steps * rowsPerMergeStep > rows + (hasBitmap ? bitmapRows_ : 0);
  }

  /// A dense join reads the filters below it whole, without the flag.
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
  std::unordered_map<const Op *, double> sizes_;
  std::unordered_map<const Op *, Reads> reads_;
  std::unordered_set<const Op *> skipped_;
  unsigned denseJoins_ = 0;
};

} // namespace

void joinDensely(ir::Plan &plan, const PassOptions &options) {
  // The binary strategy keeps to the paper's bound on space.
  if (!options.denseJoins || options.strategy == Strategy::Binary)
    return;
  Chooser(plan, options).visit(plan.body);
}

} // namespace xpathc::transforms
