// Normalizes steps.
#include "lib/Lowering/Steps.h"

namespace xpathc::lowering {
namespace {

KindSet kindsReached(Axis axis, KindSet from) {
  switch (axis) {
  case Axis::Attribute:
    return kindSet(NodeKind::Attribute);
  case Axis::Namespace:
    return kindSet(NodeKind::Namespace);
  case Axis::Self:
    return from;
  case Axis::Parent:
  case Axis::Ancestor:
    return parentKinds;
  case Axis::AncestorOrSelf:
    return parentKinds | from;
  case Axis::DescendantOrSelf:
    return childKinds | from;
  default:
    return childKinds;
  }
}

bool isPlain(const ast::Step &step, Axis axis) {
  return !step.expression && step.axis == axis && step.predicates.empty() &&
         step.test.kind == ast::NodeTest::Kind::Node;
}

bool goesToChildren(const ast::Step &step) {
  return !step.expression &&
         (step.axis == Axis::Child || step.axis == Axis::Attribute || step.axis == Axis::Namespace);
}

} // namespace

std::vector<Step> normalizeSteps(const Checker &checker, const ast::Path &path,
                                 KindSet contextKinds) {
  std::vector<Step> steps;
  for (auto written = path.steps.begin(); written != path.steps.end(); ++written) {
    if (isPlain(*written, Axis::Self))
      continue;
    bool isFolded = isPlain(*written, Axis::DescendantOrSelf) && written + 1 != path.steps.end() &&
                    goesToChildren(written[1]);
    written += isFolded;

    Step step{written->axis, {}, written->expression.get(), written->predicates};
    step.written = &*written;
    if (!step.expression) {
      step.test = checker.testOf(*written);
      step.test.kinds &= kindsReached(step.axis, contextKinds);
    }
    if (goesToChildren(*written)) {
      step.axis = isFolded ? Axis::Descendant : Axis::Child;
      step.countsPerParent = true;
    }
    step.mayStayOnAttribute = step.axis == Axis::DescendantOrSelf && !step.expression &&
                              (step.test.kinds & attachedKinds);
    contextKinds = step.test.kinds;
    steps.push_back(std::move(step));
  }
  return steps;
}

const ast::Expr *findPositional(const Checker &checker, Predicates predicates) {
  for (const ast::ExprPtr &predicate : predicates)
    if (checker.factsOf(*predicate).isPositional())
      return predicate.get();
  return nullptr;
}

bool countsFromContext(const Checker &checker, const Step &step) {
  return !step.countsPerParent && findPositional(checker, step.predicates);
}

} // namespace xpathc::lowering
