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
constexpr double prices[] = {0.3, 4, 8, 3, 8, 20, 1.2, 8, 20, 4, 20, 8, 8};
static_assert(std::size(prices) == std::size(workNames));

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
      add(Work::PassedRows, statistics_.rows(&op));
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
    for (size_t index = 0; index < join.terms.size(); ++index) {
      const Op *other = join.operands[index + 1];
      Axis axis = join.terms[index].axis;
      bool keepsState = ir::isSiblingAxis(axis) || (!join.has(Flag::Stackless) &&
                                                    (axis == Axis::Child || axis == Axis::Parent));
      if (keepsState)
        add(Work::NestedMerges, kept + size(other));
      else
        add(Work::Merges, isPlainJoin(join) ? std::min(kept, size(other) + size(&join)) : kept);
      add(Work::PassedRows, statistics_.rows(other));
    }
  }

  void addMove(const Op &move) {
    const ir::Properties &from = move.input()->properties;
    if (move.is(Opcode::Step))
      add(Work::Steps, size(move.input()));
    else
      add(Work::WalkedNodes, size(move.input()) * statistics_.walkLength(move));
    if (!from.single && !ir::isDescendantAxis(move.axis) &&
        !(from.flat && move.axis == Axis::Child))
      add(Work::OrderedNodes, size(&move));
  }

  void addHolistic(const Op &join) {
    std::vector<double> matches = statistics_.matchesOf(join);
    for (uint32_t node = 0; node < join.pattern.size(); ++node) {
      add(Work::PassedRows, statistics_.rows(join.operands[node]));
      if (join.has(Flag::IndexTree)) {
        add(Work::TreeSearches, size(&join) + *std::ranges::min_element(matches));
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
