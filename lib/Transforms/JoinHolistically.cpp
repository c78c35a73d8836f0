// Gathers each tree of semi-joins into one holistic join. What the algorithm does not cover, such
// as `or`, not() or a second ancestor, stays a semi-join on that pattern node's input.
#include "lib/Transforms/Rewrite.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

namespace xpathc::transforms {
namespace {

using ir::PatternNode;

/// The position that a filter asks for, if it is `[n]` or `[last()]` among siblings, and else 0.
uint32_t positionOf(const Op &filter) {
  if (!filter.is(Opcode::PositionFilter) || !filter.has(Flag::PerParent))
    return 0;
  const ir::Region &body = filter.regions[0];
  const Op &test = *body.yielded();
  if (!test.is(Opcode::Compare) || test.comparison != ir::Comparison::Equal ||
      test.input() != body.arguments[1])
    return 0;
  if (test.operands[1] == body.arguments[2])
    return PatternNode::lastPosition;
  const double *number = test.operands[1]->constant<double>();
  bool isPosition =
      number && *number >= 1 && *number < maxNodeCount && *number == static_cast<uint32_t>(*number);
  return isPosition ? static_cast<uint32_t>(*number) : 0;
}

/// Grows one holistic join. Nodes are added in any order, and put in preorder at the end.
class Twig {
public:
  Twig(Op join, const ir::Uses &uses) : join_(std::move(join)), uses_(uses) {}

  /// Returns whether there is anything to join. `isOwnRoot` lets the root have other users.
  bool gather(bool isOwnRoot) {
    for (uint32_t node = 0, given = join_.pattern.size(); node < given; ++node)
      gather(node, isOwnRoot);
    return join_.pattern.size() > 1;
  }

  /// The operators whose work it has taken over, or that it will copy.
  const std::vector<const Op *> &covered() const { return covered_; }

  /// `current` gives what stands for an operator by now.
  Op *build(Builder &b, const std::function<Op *(Op *)> &current) {
    Op sorted{.opcode = Opcode::Holistic, .flags = join_.flags};
    std::vector<uint32_t> newIndex(join_.pattern.size());
    std::function<void(uint32_t)> append = [&](uint32_t node) {
      newIndex[node] = sorted.pattern.size();
      sorted.pattern.push_back(join_.pattern[node]);
      if (!isRoot(node))
        sorted.pattern.back().parent = newIndex[join_.pattern[node].parent];
      sorted.operands.push_back(buildInput(b, node, current));
      std::ranges::for_each(ir::childrenOf(join_.pattern, node), append);
    };
    append(ir::pathTo(join_.pattern, 0)[0]);
    for (ir::OrderEdge edge : join_.orders)
      sorted.orders.push_back(
          {newIndex[edge.kept], newIndex[edge.other], edge.axis, edge.comparesStarts});
    return b.create(std::move(sorted));
  }

private:
  bool isRoot(uint32_t node) const { return join_.pattern[node].parent == PatternNode::noParent; }
  size_t room() const { return ir::maxPatternSize - join_.pattern.size() - promisedParents_; }

  uint32_t add(Op *input, PatternNode node = {}) {
    join_.pattern.push_back(node);
    join_.operands.push_back(input);
    return join_.pattern.size() - 1;
  }

  bool covers(const Op &op, Axis near, Axis far) const {
    return isPlainJoin(op) &&
           (op.terms[0].axis == far || (op.terms[0].axis == near && !join_.has(Flag::IndexTree)));
  }
  bool isDown(const Op &op) const { return covers(op, Axis::Child, Axis::Descendant); }
  bool isUp(const Op &op) const { return covers(op, Axis::Parent, Axis::Ancestor); }

  /// Only branches may follow a position, as a filter on the input would apply too early. And if no
  /// branch comes before it, the position is best left to the input.
  bool canCount(const Op &filter, const std::vector<Op *> &after) const {
    return join_.has(Flag::TwigPrime) && positionOf(filter) && isDown(*filter.input()) &&
           uses_.hasOneUse(filter.input()) && after.size() < room() &&
           std::ranges::all_of(after, [&](const Op *op) { return isDown(*op); });
  }

  void gather(uint32_t node, bool isOwnRoot = false) {
    std::vector<Op *> chain;
    std::vector<uint32_t> added;
    auto takeBranch = [&](const Op *join, bool followsPosition) {
      added.push_back(
          add(join->operands[1],
              {.parent = node, .axis = join->terms[0].axis, .followsPosition = followsPosition}));
    };
    for (Op *op = join_.operands[node]; std::exchange(isOwnRoot, false) || uses_.hasOneUse(op);
         op = join_.operands[node] = op->input()) {
      if (op->is(Opcode::SemiJoin) || op->is(Opcode::Filter)) {
        chain.push_back(op);
      } else if (!join_.pattern[node].position && canCount(*op, chain)) {
        countPosition(node, positionOf(*op));
        for (const Op *join : std::exchange(chain, {}))
          takeBranch(join, true);
      } else {
        break;
      }
      covered_.push_back(op);
    }
    std::ranges::reverse(chain);

    std::erase_if(chain, [&](const Op *op) {
      if (room() > 0 && isDown(*op))
        takeBranch(op, false);
      else if (room() > 0 && isUp(*op) && isRoot(node))
        added.push_back(addParent(node, op->operands[1], ir::inverse(op->terms[0].axis)));
      else
        return false;
      return true;
    });
    for (uint32_t next : added)
      gather(next);
    for (Op *op : chain)
      if (!takeOrder(node, *op))
        rest_[node].push_back(op);
  }

  /// The children that the node has so far come after the position.
  void countPosition(uint32_t node, uint32_t position) {
    join_.pattern[node].position = position;
    for (uint32_t child : ir::childrenOf(join_.pattern, node))
      join_.pattern[child].followsPosition = true;
  }

  uint32_t addParent(uint32_t node, Op *input, Axis axis) {
    uint32_t parent = add(input);
    join_.pattern[node].parent = parent;
    join_.pattern[node].axis = axis;
    return parent;
  }

  /// Siblings share their parent and their ancestors, so they hang from one pattern node. In XPath
  /// `following` reaches past that, so there it has to be the root of the document.
  bool takeOrder(uint32_t node, const Op &join) {
    if (!isPlainJoin(join) || join_.has(Flag::IndexTree) || room() < 2 ||
        join_.pattern[node].position)
      return false;
    Axis axis = join.terms[0].axis;
    bool isSibling = ir::isSiblingAxis(axis);
    bool areChildren =
        join.properties.areAllChildren() && join.operands[1]->properties.areAllChildren();
    if (!areChildren ||
        !(isSibling || (isRoot(node) && (axis == Axis::Following || axis == Axis::Preceding))))
      return false;

    if (!isSibling)
      addParent(node, nullptr, Axis::Descendant);
    auto hangingFrom = [&](uint32_t sibling) {
      const PatternNode &edge = join_.pattern[sibling];
      return PatternNode{
          .parent = edge.parent, .axis = edge.axis, .followsPosition = edge.followsPosition};
    };
    uint32_t other = add(join.operands[1], hangingFrom(node));
    bool needsParent = isRoot(node);
    promisedParents_ += needsParent;
    gather(other);
    promisedParents_ -= needsParent;
    if (isRoot(other))
      addParent(other, nullptr, Axis::Descendant);
    join_.pattern[node].parent = join_.pattern[other].parent;
    join_.pattern[node].axis = join_.pattern[other].axis;
    join_.pattern[node].followsPosition = join_.pattern[other].followsPosition;
    join_.orders.push_back({node, other, axis});
    return true;
  }

  Op *buildInput(Builder &b, uint32_t node, const std::function<Op *(Op *)> &current) {
    if (!join_.operands[node])
      return b.stream(NodeTest::ofKinds(kindSet(NodeKind::Root)));
    Op *input = current(join_.operands[node]);
    for (const Op *selection : rest_[node]) {
      Substitutes substitutes{{selection->input(), input}};
      input = clone(b, *selection, substitutes);
    }
    return input;
  }

  Op join_; ///< A null operand stands for the root of the document.
  const ir::Uses &uses_;
  std::map<uint32_t, std::vector<Op *>> rest_;
  std::vector<const Op *> covered_;
  size_t promisedParents_ = 0;
};

Flag algorithmOf(Strategy strategy) {
  if (strategy == Strategy::IndexTree)
    return Flag::IndexTree;
  return strategy == Strategy::TwigStack ? Flag::TwigStack : Flag::TwigPrime;
}

} // namespace

void joinHolistically(ir::Plan &plan, const PassOptions &options) {
  if (options.strategy < Strategy::TwigStack || options.strategy > Strategy::IndexTree)
    return;
  ir::Uses uses(plan);

  // From the last operator back, so that each twig is as large as it can be.
  std::unordered_map<const Op *, Twig> twigs;
  std::unordered_set<const Op *> covered;
  for (auto op = plan.body.ops.rbegin(); op != plan.body.ops.rend(); ++op) {
    bool isCore = (*op)->is(Opcode::Holistic);
    if (covered.contains(*op) || !(isCore || isSelection(**op) || positionOf(**op)))
      continue;
    Op alone{.operands = {*op},
             .flags = {algorithmOf(options.strategy)},
             .pattern = {{.role = PatternNode::Role::Output}}};
    Twig twig(isCore ? **op : alone, uses);
    if (!twig.gather(!isCore))
      continue;
    covered.insert(twig.covered().begin(), twig.covered().end());
    twigs.emplace(*op, std::move(twig));
  }

  std::unordered_map<const Op *, Op *> built;
  auto current = [&](Op *op) { return built.contains(op) ? built.at(op) : op; };
  rewrite(plan, [&](Op &op, Builder &b) -> Op * {
    auto twig = twigs.find(&op);
    return twig == twigs.end() ? nullptr : built[&op] = twig->second.build(b, current);
  });
}

} // namespace xpathc::transforms
