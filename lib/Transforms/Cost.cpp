// The cost model. Lukáš, Bača, Krátký and Ling (section 8.5.2) choose a holistic join when a twig's
// selectivity passes a threshold, and a combined one when its core's does. Here the same two
// quantities, the candidates and the share of them that match, are units of work among others, so
// the thresholds follow from measured prices. `xpathc-bench strategies --fit` measures them.
#include "xpathc/Transforms/Cost.h"

#include "lib/Transforms/Statistics.h"
#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"

#include <algorithm>
#include <numeric>

namespace xpathc {
namespace transforms {
namespace {

/// In nanoseconds, in the order of Work.
constexpr double prices[] = {
    0.975, // PassedRows
    2.13,  // Merges
    2.04,  // NestedMerges
    4.40,  // Turns
    2.33,  // Steps
    34.6,  // OrderedNodes
    1.33,  // WalkedNodes
    0.472, // JoinedRows
    6.42,  // StackedRows
    2.67,  // GetNextInputs
    7.04,  // GetNextMatches
    4.16,  // PathSolutions
    0.951, // TreeSearches
};
static_assert(std::size(prices) == std::size(workNames));

/// A row that is passed in a vector takes this share of the time of one that is not.
constexpr double vectorShare = 0.25;

class Estimator {
public:
  explicit Estimator(const Store &document) : statistics_(document) {}

  /// `runs` is how often the region runs.
  void visit(const ir::Region &region, double runs) {
    for (const Op *op : region.ops) {
      runs_ = runs;
      if (holdsNodes(op->type) || op->type == ir::Type::Rows)
        result.rows[op] = runs * size(op);
      addWork(*op);
      double turns = isLoop(*op) ? size(op->input()) : 1;
      if (isLoop(*op)) {
        add(Work::Turns, turns);
        statistics_.bindArguments(*op);
      }
      for (const ir::Region &inner : op->regions)
        visit(inner, runs * turns);
    }
  }

  Estimate result;

private:
  double size(const Op *op) { return statistics_.size(op); }
  void add(Work work, double amount) { result.work[static_cast<int>(work)] += runs_ * amount; }

  void addWork(const Op &op) {
    if (op.is(Opcode::SemiJoin) && !op.has(Flag::IfOverflow))
      addSemiJoin(op);
    else if ((op.is(Opcode::LabelFilter) || op.is(Opcode::PathFilter)) &&
             !op.input()->is(op.opcode))
      add(Work::PassedRows, statistics_.rows(&op) * (op.has(Flag::Sparse) ? vectorShare : 1));
    else if (op.is(Opcode::Step) || op.is(Opcode::Walk))
      addMove(op);
    else if (op.is(Opcode::PartialJoin))
      add(op.has(Flag::Stackless) ? Work::JoinedRows : Work::StackedRows,
          size(op.operands[0]) + size(op.operands[1]) + size(&op));
    else if (op.is(Opcode::Holistic))
      addHolistic(op);
    else if (op.is(Opcode::Union) || op.is(Opcode::FlatMap))
      add(Work::OrderedNodes, size(&op));
  }

  /// A join that skips takes turns between its sides, so the smaller one bounds its tests.
  void addSemiJoin(const Op &join) {
    double kept = size(join.input());
    if (join.has(Flag::Dense))
      return add(Work::PassedRows, (kept + size(join.operands[1])) * vectorShare);
    for (size_t index = 0; index < join.terms.size(); ++index) {
      const Op *other = join.operands[index + 1];
      Axis axis = join.terms[index].axis;
      double keptTests = std::min(kept, size(other) + size(&join));
      double otherTests = std::min(size(other), kept + size(&join));
      if (ir::isSiblingAxis(axis)) {
        add(Work::Merges, kept + size(other));
      } else if (!join.has(Flag::Stackless) && (axis == Axis::Child || axis == Axis::Parent)) {
        add(Work::Merges, keptTests + otherTests);
        add(Work::NestedMerges, join.has(Flag::Marks) ? 0 : keptTests + otherTests);
      } else {
        add(Work::Merges, isPlainJoin(join) ? keptTests : kept);
      }
      add(Work::PassedRows, other->is(Opcode::LabelFilter) ? 0 : statistics_.rows(other));
    }
  }

  void addMove(const Op &move) {
    const ir::Properties &from = move.input()->properties;
    add(Work::Steps, size(move.input()));
    if (move.is(Opcode::Step))
      addSearchedList(move);
    else
      add(Work::WalkedNodes, walkedNodes(move));
    if (!from.single && !ir::isDescendantAxis(move.axis) &&
        !(from.flat && move.axis == Axis::Child))
      add(Work::OrderedNodes, size(&move));
  }

  /// The nodes that follow or precede any of a set are those of its first or its last.
  double walkedNodes(const Op &walk) {
    bool goesOnce = walk.axis == Axis::Following || walk.axis == Axis::Preceding;
    return (goesOnce ? 1 : size(walk.input())) * statistics_.walkLength(walk);
  }

  /// A step's cursor crosses its list once, however many turns a loop around it takes. Where the
  /// list nests, a node's children are not next to each other.
  void addSearchedList(const Op &step) {
    const Op *list = step.operands[1];
    add(Work::PassedRows, statistics_.rows(list) / std::max(runs_, 1.0));
    if (step.axis == Axis::Child && !list->properties.flat)
      add(Work::NestedMerges, size(step.input()) + size(&step));
  }

  void addHolistic(const Op &join) {
    std::vector<double> matches = statistics_.matchesOf(join);
    // An index-tree search leaps between its lists, at worst once for each node of the shortest.
    double shortest = size(join.operands[0]);
    for (uint32_t node = 1; node < join.pattern.size(); ++node)
      shortest = std::min(shortest, size(join.operands[node]));
    for (uint32_t node = 0; node < join.pattern.size(); ++node) {
      add(Work::PassedRows, statistics_.rows(join.operands[node]));
      if (join.has(Flag::IndexTree)) {
        add(Work::TreeSearches, size(&join) + shortest);
        continue;
      }
      add(Work::GetNextInputs, size(join.operands[node]));
      add(Work::GetNextMatches, matches[node]);
      if (join.has(Flag::TwigStack) && ir::childrenOf(join.pattern, node).empty())
        add(Work::PathSolutions, matches[node] * ir::pathTo(join.pattern, node).size());
    }
  }

  Statistics statistics_;
  double runs_ = 1;
};

} // namespace
} // namespace transforms

double Estimate::nanoseconds() const {
  return std::inner_product(work.begin(), work.end(), transforms::prices, 0.0);
}

Estimate estimate(const ir::Plan &plan, const Store &document) {
  transforms::Estimator estimator(document);
  estimator.visit(plan.body, 1);
  return std::move(estimator.result);
}

} // namespace xpathc
