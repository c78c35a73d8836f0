// Finds the twig patterns in predicates and plans them as semi-joins, from the leaves up, as in
// BuildPlanCons (Lukáš, Bača, Krátký and Ling, "Demythization of Structural XML Query Processing",
// section 6.1 and appendix D.2). Unlike there, a branch may be on any axis, and the parts of a
// predicate that are no twig become filters between the joins.
#include "lib/Lowering/Lowerer.h"

#include <algorithm>

namespace xpathc::lowering {

using ast::Operator;
using ir::Comparison;
using ir::Opcode;
using ir::Type;

namespace {

bool isNumber(const ast::Expr &expression, double value) {
  const auto *number = expression.as<ast::Number>();
  return number && number->value == value;
}

/// Turns `count(a) > 0` and its kin into a test of whether `a` exists.
std::optional<Condition> countAsExistence(const ast::Chain &chain) {
  const auto *call = chain.first->as<ast::Call>();
  if (!call || call->name != "count" || chain.links.size() != 1)
    return std::nullopt;
  auto is = [&](Operator op, double value) {
    return chain.links[0].op == op && isNumber(*chain.links[0].operand, value);
  };
  if (is(Operator::Greater, 0) || is(Operator::NotEqual, 0) || is(Operator::GreaterEqual, 1))
    return Condition{call->arguments[0].get(), false};
  if (is(Operator::Equal, 0) || is(Operator::Less, 1))
    return Condition{call->arguments[0].get(), true};
  return std::nullopt;
}

} // namespace

/// Strips what changes at most the sign of a truth value.
Condition Lowerer::unwrap(Condition condition) const {
  std::optional<Condition> inner;
  if (const auto *chain = condition.expression->as<ast::Chain>())
    inner = countAsExistence(*chain);
  if (const auto *call = condition.expression->as<ast::Call>(); call && !call->arguments.empty()) {
    const ast::Expr *argument = call->arguments[0].get();
    bool isNodes = factsOf(*argument).type == Type::Nodes;
    if (call->name == "boolean" || (call->name == "exists" && isNodes))
      inner = {argument, false};
    if (call->name == "not" || (call->name == "empty" && isNodes))
      inner = {argument, true};
  }
  return inner ? unwrap({inner->expression, inner->negated != condition.negated}) : condition;
}

/// The parts of a conjunction, or of a disjunction, with negations pushed inward.
std::vector<Condition> Lowerer::split(Condition condition, bool conjunction) const {
  condition = unwrap(condition);
  const auto *chain = condition.expression->as<ast::Chain>();
  if (!chain)
    return {condition};
  Operator op = chain->links[0].op;
  bool isAnd = op == Operator::And;
  bool isOr = op == Operator::Or || op == Operator::Union;
  if (!(conjunction != condition.negated ? isAnd : isOr))
    return {condition};

  std::vector<Condition> parts = split({chain->first.get(), condition.negated}, conjunction);
  for (const ast::Link &link : chain->links)
    for (Condition part : split({link.operand.get(), condition.negated}, conjunction))
      parts.push_back(part);
  return parts;
}

/// Whether each of its steps selects a node, or not, wherever the step starts from.
bool Lowerer::isTwigPath(const ast::Expr &expression) const {
  const auto *path = expression.as<ast::Path>();
  if (!path || path->start || path->isAbsolute || factsOf(expression).usesRow)
    return false;
  auto isTwigStep = [&](const Step &step) {
    return !step.expression && !step.mayStayOnAttribute && !countsFromContext(checker_, step);
  };
  std::vector<Step> steps = normalizeSteps(checker_, *path, anyKind);
  return !steps.empty() && std::ranges::all_of(steps, isTwigStep);
}

std::optional<Twig> Lowerer::asTwig(Condition condition) const {
  if (isTwigPath(*condition.expression))
    return Twig{condition.expression->as<ast::Path>(), condition.negated};

  const auto *chain = condition.expression->as<ast::Chain>();
  if (!chain || chain->links.size() != 1 || !comparisonOf(chain->links[0].op))
    return std::nullopt;
  Comparison comparison = *comparisonOf(chain->links[0].op);
  const ast::Expr *path = chain->first.get();
  const ast::Expr *comparand = chain->links[0].operand.get();
  if (factsOf(*path).isInvariant()) {
    std::swap(path, comparand);
    comparison = mirrored(comparison);
  }
  // A boolean is compared with the set as a whole, and not with each of its nodes.
  const Facts &facts = factsOf(*comparand);
  if (!facts.isInvariant() || facts.type == Type::Bool || !isTwigPath(*path))
    return std::nullopt;
  return Twig{path->as<ast::Path>(), condition.negated, comparand, comparison};
}

bool Lowerer::holdsTwig(Condition condition) const {
  std::vector<Condition> parts = split(condition, true);
  if (parts.size() == 1)
    parts = split(condition, false);
  if (parts.size() == 1)
    return asTwig(parts[0]).has_value();
  return std::ranges::any_of(parts, [&](Condition part) { return holdsTwig(part); });
}

Op *Lowerer::constrain(Op *kept, Condition condition) {
  for (Condition conjunct : split(condition, true)) {
    bool joins = !factsOf(*conjunct.expression).usesRow && holdsTwig(conjunct);
    kept = joins ? joinAlternatives(kept, split(conjunct, false)) : filter(kept, conjunct, {});
  }
  return kept;
}

Op *Lowerer::joinAlternatives(Op *kept, const std::vector<Condition> &alternatives) {
  ir::Op join{.opcode = Opcode::SemiJoin, .operands = {kept}};
  const NodeTest &test = kept->properties.test;
  for (Condition alternative : alternatives) {
    std::optional<Twig> twig = asTwig(alternative);
    // Any other alternative is met by the nodes that are among those of their name that meet it.
    Branch branch = twig ? lowerTwig(*twig, test.kinds)
                         : Branch{Axis::Self, constrain(b_.stream(test), alternative)};
    join.terms.push_back({twig && twig->negated, branch.axis});
    join.operands.push_back(branch.nodes);
  }
  return b_.create(std::move(join));
}

Branch Lowerer::lowerTwig(const Twig &twig, KindSet contextKinds) {
  std::vector<Step> steps = normalizeSteps(checker_, *twig.path, contextKinds);

  // There is a first `a` wherever there is any.
  Predicates &lastPredicates = steps.back().predicates;
  if (!twig.comparand && !lastPredicates.empty() && isNumber(*lastPredicates.back(), 1))
    lastPredicates = lastPredicates.first(lastPredicates.size() - 1);

  Branch branch;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    Op *nodes = selectPerParent(b_.stream(step->test), step->predicates, {.joins = true});
    if (branch.nodes) {
      nodes = b_.semiJoin(nodes, branch.axis, branch.nodes);
    } else if (twig.comparand) {
      nodes = b_.loop(Opcode::Filter, nodes, [&](Op *node) {
        return compare(twig.comparison, node, lower(*twig.comparand, {node}));
      });
    }
    branch = {step->axis, nodes};
  }
  return branch;
}

/// A twig that goes far is matched once for the whole document, and only its first step is taken
/// from the node at hand.
Op *Lowerer::lowerExistence(const ast::Expr &path, const Focus &focus) {
  auto goesFar = [](const Step &step) {
    return step.axis != Axis::Child && step.axis != Axis::Self;
  };
  if (!options_.navigate && focus.node->type == Type::Node && isTwigPath(path)) {
    KindSet kinds = focus.node->properties.test.kinds;
    std::vector<Step> steps = normalizeSteps(checker_, *path.as<ast::Path>(), kinds);
    if (steps.size() > 1 && std::ranges::any_of(steps, goesFar)) {
      Branch branch = lowerTwig({path.as<ast::Path>()}, kinds);
      return b_.create(Opcode::Exists, {b_.step(focus.node, branch.axis, branch.nodes)});
    }
  }
  return b_.create(Opcode::Exists, {lower(path, focus)});
}

} // namespace xpathc::lowering
