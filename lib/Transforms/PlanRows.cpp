// Replaces each match with the joins that the strategy asks for.
#include "lib/Transforms/Rewrite.h"

#include "xpathc/IR/Rows.h"

#include <utility>

namespace xpathc::transforms {
namespace {

using Role = ir::PatternNode::Role;

class RowPlanner {
public:
  RowPlanner(const Op &loop, Builder &b)
      : body_(loop.regions[0]), match_(*loop.input()), pattern_(match_.pattern),
        columns_(ir::columnNodesOf(pattern_)), sets_(match_.operands), bound_(pattern_.size()),
        b_(b) {}

  Op *planBinary() { return loopOverRows(buildPlanCore(0), columns_); }

  /// Groups are left out of the join, and gathered for each row.
  Op *planHolistic(Flag algorithm) {
    Op join{.opcode = Opcode::Holistic, .flags = {algorithm}};
    std::vector<uint32_t> outputs;
    std::vector<uint32_t> newIndex(pattern_.size());
    for (uint32_t node = 0; node < pattern_.size(); ++node) {
      if (pattern_[columnBelow(node)].role == Role::Group)
        continue;
      newIndex[node] = join.pattern.size();
      join.operands.push_back(sets_[node]);
      join.pattern.push_back(pattern_[node]);
      if (node > 0)
        join.pattern.back().parent = newIndex[pattern_[node].parent];
      if (pattern_[node].role == Role::Output)
        outputs.push_back(node);
    }
    for (ir::OrderEdge edge : match_.orders)
      join.orders.push_back(
          {newIndex[edge.kept], newIndex[edge.other], edge.axis, edge.comparesStarts});
    return outputs.size() == 1 ? planNested() : loopOverRows(b_.create(std::move(join)), outputs);
  }

  /// Semi-joins from the leaves up leave only nodes that lead to a row, as in Yannakakis's
  /// algorithm. Loops over what they leave then meet no dead end.
  Op *planNested() {
    for (uint32_t node = pattern_.size() - 1; node > 0; --node) {
      Op *&above = sets_[pattern_[node].parent];
      if (pattern_[columnBelow(node)].role == Role::Output)
        above = b_.semiJoin(above, pattern_[node].axis, sets_[node]);
    }
    return bindColumns(0);
  }

private:
  /// The node itself, or the one that its chain of hidden nodes leads to.
  uint32_t columnBelow(uint32_t node) const {
    while (pattern_[node].role == Role::Hidden)
      ++node;
    return node;
  }

  Op *partialJoin(Op *ancestors, uint32_t node, Op *descendants, ir::FlagSet flags) {
    return b_.create({.opcode = Opcode::PartialJoin,
                      .operands = {ancestors, descendants},
                      .flags = flags,
                      .axis = pattern_[node].axis});
  }

  /// Algorithm 3 of Lukáš, Bača, Krátký and Ling, with the outer join of their appendix D.1.
  Op *buildPlanCore(uint32_t node) {
    Op *plan = sets_[node];
    for (uint32_t child : ir::childrenOf(pattern_, node)) {
      uint32_t column = columnBelow(child);
      ir::FlagSet flags;
      if (pattern_[column].role == Role::Group)
        flags.add(Flag::Outer);
      if (column != child)
        flags.add(Flag::Secondary);

      Op *branch = child == column ? buildPlanCore(child) : sets_[child];
      for (uint32_t next = child + 1; next <= column; ++next)
        branch = partialJoin(branch, next, next == column ? buildPlanCore(next) : sets_[next],
                             {Flag::ByDescendant});
      plan = partialJoin(plan, child, branch, flags);
    }
    return plan;
  }

  Op *loopOverRows(Op *rows, const std::vector<uint32_t> &nodes) {
    Builder::Body body = [&](Builder::Arguments arguments) {
      for (size_t index = 0; index < nodes.size(); ++index)
        bound_[nodes[index]] = arguments[index];
      bindColumns(0);
      return nullptr;
    };
    return b_.create({.opcode = Opcode::ForEachRow, .operands = {rows}}, {&body, 1});
  }

  /// Steps to each column from `index` on that is not yet bound, and then copies the body.
  Op *bindColumns(size_t index) {
    for (; index < columns_.size(); ++index) {
      uint32_t node = columns_[index];
      if (bound_[node])
        continue;
      if (pattern_[node].role == Role::Group) {
        bound_[node] = reach(node);
        continue;
      }
      return b_.loop(Opcode::ForEach, reach(node), [&](Op *each) {
        bound_[node] = each;
        bindColumns(index + 1);
        return nullptr;
      });
    }
    Substitutes substitutes;
    for (size_t column = 0; column < columns_.size(); ++column)
      substitutes[body_.arguments[column]] = bound_[columns_[column]];
    for (const Op *op : body_.ops)
      clone(b_, *op, substitutes);
    return nullptr;
  }

  Op *reach(uint32_t node) {
    if (node == 0)
      return sets_[0];
    std::vector<uint32_t> path = ir::hiddenPathTo(pattern_, node);
    Op *nodes = bound_[pattern_[path[0]].parent];
    for (uint32_t step : path)
      nodes = b_.step(nodes, pattern_[step].axis, sets_[step]);
    return nodes;
  }

  const ir::Region &body_;
  const Op &match_;
  const std::vector<ir::PatternNode> &pattern_;
  std::vector<uint32_t> columns_;
  std::vector<Op *> sets_;
  std::vector<Op *> bound_;
  Builder &b_;
};

} // namespace

void planRows(ir::Plan &plan, const PassOptions &options) {
  rewrite(plan, [&](Op &op, Builder &b) -> Op * {
    if (!op.is(Opcode::ForEachRow) || !op.input()->is(Opcode::Match))
      return nullptr;
    RowPlanner planner(op, b);
    switch (options.strategy) {
    case Strategy::Binary:
      return planner.planBinary();
    case Strategy::TwigStack:
      return planner.planHolistic(Flag::TwigStack);
    case Strategy::TwigPrime:
    case Strategy::Combined:
      return planner.planHolistic(Flag::TwigPrime);
    default:
      return planner.planNested();
    }
  });
}

} // namespace xpathc::transforms
