// Lowers paths forward, from their start to their last step.
#include "lib/Lowering/Lowerer.h"
#include "xpathc/IR/Axes.h"

#include <algorithm>

namespace xpathc::lowering {

using ir::Opcode;

namespace {

bool isRoot(const Op *op) {
  return op->is(Opcode::Stream) && op->test.kinds == kindSet(NodeKind::Root);
}

/// Whether it is a union of relative paths, which gives the same from a set as node by node.
bool distributes(const ast::Expr &expression) {
  if (const auto *path = expression.as<ast::Path>())
    return !path->start && !path->isAbsolute;
  const auto *chain = expression.as<ast::Chain>();
  auto linkDistributes = [](const ast::Link &link) {
    return link.op == ast::Operator::Union && distributes(*link.operand);
  };
  return chain && distributes(*chain->first) && std::ranges::all_of(chain->links, linkDistributes);
}

bool hasPredicate(const Checker &checker, const Step &step, auto property) {
  return std::ranges::any_of(step.predicates, [&](const ast::ExprPtr &predicate) {
    return std::invoke(property, checker.factsOf(*predicate));
  });
}

} // namespace

Scope Lowerer::scopeOf(const ast::Expr &start, const Focus &focus) const {
  const Facts &facts = factsOf(start);
  bool isComputedOnce = !facts.usesRow && (!facts.usesFocus() || isRoot(focus.node));
  if (isComputedOnce)
    return {.joins = !options_.navigate};
  return {.repeats = focus.repeats || facts.usesRow || facts.navigates};
}

Op *Lowerer::lowerNode(const ast::Path &path, const ast::Expr &, const Focus &focus) {
  if (path.start)
    return lowerSteps(lower(*path.start, focus), path, scopeOf(*path.start, focus));
  if (path.isAbsolute || isRoot(focus.node))
    return lowerSteps(root(), path, {.joins = !options_.navigate});
  return lowerSteps(focus.node, path, {.repeats = focus.repeats});
}

Op *Lowerer::lowerNode(const ast::Filter &filter, const ast::Expr &, const Focus &focus) {
  return selectInSequence(lower(*filter.base, focus), filter.predicates, false,
                          scopeOf(*filter.base, focus));
}

Op *Lowerer::lowerSteps(Op *from, const ast::Path &path, Scope scope) {
  bool isChildOfRoot = false;
  for (const Step &step : normalizeSteps(checker_, path, from->properties.test.kinds)) {
    bool goesToChildren = !step.expression && step.axis == Axis::Child;
    bool slicesTop = isChildOfRoot && goesToChildren && !step.predicates.empty() &&
                     step.predicates[0]->as<ast::Number>();
    isChildOfRoot = isRoot(from) && goesToChildren;
    if (step.expression) {
      from = expressionStep(from, step, scope);
    } else if (slicesTop) {
      // `/r/a[1]` stops at that child, where a join would number them all.
      from =
          fromEachNode(from, [&](Op *parent) { return navigateStep(parent, step, scope.repeats); });
    } else if (scope.joins && !countsFromContext(checker_, step) && !step.mayStayOnAttribute) {
      from = joinStep(from, step);
    } else {
      // Only the child and self axes never lead from two nodes to the same one.
      bool repeats = scope.repeats || (step.axis != Axis::Child && step.axis != Axis::Self);
      from = navigateStep(from, step, repeats);
      scope.repeats = repeats && !scope.joins;
    }
    bool usesRow = hasPredicate(checker_, step, &Facts::usesRow) ||
                   (step.expression && factsOf(*step.expression).usesRow);
    if (usesRow)
      scope = {.repeats = true};
    scope.repeats |= step.expression && !scope.joins;
  }
  return from;
}

/// The candidates that have a node of `from` on the opposite axis. This is the parent's case in
/// BuildPlanCons (Lukáš, Bača, Krátký and Ling, section 6.1). `constrain` is the children's.
Op *Lowerer::joinStep(Op *from, const Step &step) {
  Op *nodes = nullptr;
  if (step.axis == Axis::Self)
    nodes = b_.walk(from, Axis::Self, step.test);
  else if (isRoot(from) && ir::isDescendantAxis(step.axis))
    nodes = b_.stream(step.test);
  else
    nodes = b_.semiJoin(b_.stream(step.test), ir::inverse(step.axis), from);
  return selectPerParent(nodes, step.predicates, {.joins = true});
}

Op *Lowerer::navigateStep(Op *from, const Step &step, bool repeats) {
  Predicates predicates = step.predicates;
  Op *candidates = nullptr;
  bool isNear = step.axis == Axis::Child || step.axis == Axis::Self || step.axis == Axis::Parent;
  if (isLocal_) {
    if (ir::isDescendantAxis(step.axis) && !step.mayStayOnAttribute)
      candidates = b_.stream(step.test);
  } else if (!options_.navigate && !isNear && !step.mayStayOnAttribute) {
    // Far axes search a list that is filtered once, so that `following::a[@b][1]` is a look-up.
    candidates = b_.stream(step.test);
    for (; !predicates.empty(); predicates = predicates.subspan(1)) {
      const Facts &facts = factsOf(*predicates[0]);
      if (facts.usesRow || (facts.isPositional() && !step.countsPerParent))
        break;
      candidates = selectPerParent(candidates, predicates.first(1), {.joins = true});
    }
  } else if (!options_.navigate && step.axis == Axis::Child && !step.test.localName.empty()) {
    candidates = b_.stream(step.test);
  }

  Scope scope{.repeats = repeats};
  auto fromOneNode = [&](Op *node) {
    return selectInSequence(reach(node, step, candidates), predicates, ir::isReverse(step.axis),
                            scope);
  };
  bool hasOneParent = step.axis == Axis::Child && from->properties.single;
  if (hasPredicate(checker_, step, &Facts::isPositional) && (hasOneParent || !step.countsPerParent))
    return fromEachNode(from, fromOneNode);
  return selectPerParent(reach(from, step, candidates), predicates, scope);
}

Op *Lowerer::reach(Op *from, const Step &step, Op *candidates) {
  if (candidates)
    return b_.step(from, step.axis, candidates);
  if (!step.mayStayOnAttribute) {
    Op *walk = b_.walk(from, step.axis, step.test);
    if (options_.navigate && walk->axis == Axis::Child && !walk->properties.mayBe(attachedKinds))
      walk->flags.add(ir::Flag::Directory);
    return walk;
  }
  Op *attached = b_.walk(from, Axis::Self, NodeTest::ofKinds(step.test.kinds & attachedKinds));
  Op *inTree = b_.walk(from, step.axis, NodeTest::ofKinds(step.test.kinds & ~attachedKinds));
  return b_.create(Opcode::Union, {attached, inTree});
}

Op *Lowerer::expressionStep(Op *from, const Step &step, Scope scope) {
  if (distributes(*step.expression) && !countsFromContext(checker_, step)) {
    Op *nodes = distribute(from, *step.expression, scope);
    bool joins = scope.joins && !factsOf(*step.expression).usesRow;
    return selectPerParent(nodes, step.predicates, {joins, !joins});
  }
  return fromEachNode(from, [&](Op *node) {
    Op *nodes = lower(*step.expression, {.node = node, .repeats = scope.repeats});
    return selectInSequence(nodes, step.predicates, false, {.repeats = true});
  });
}

Op *Lowerer::distribute(Op *from, const ast::Expr &paths, Scope scope) {
  const auto *chain = paths.as<ast::Chain>();
  if (!chain)
    return lowerSteps(from, *paths.as<ast::Path>(), scope);
  std::vector<Op *> alternatives{distribute(from, *chain->first, scope)};
  for (const ast::Link &link : chain->links)
    alternatives.push_back(distribute(from, *link.operand, scope));
  return b_.create(Opcode::Union, std::move(alternatives));
}

Op *Lowerer::fromEachNode(Op *nodes, const ir::Builder::NodeBody &body) {
  bool isAtHand = nodes->type == ir::Type::Node || isRoot(nodes);
  return isAtHand ? body(nodes) : b_.loop(Opcode::FlatMap, nodes, body);
}

} // namespace xpathc::lowering
