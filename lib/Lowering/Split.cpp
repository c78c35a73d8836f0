// Takes steps off the front of a path for as long as they are plain.
#include "xpathc/Lowering/Split.h"

#include "lib/Lowering/Checker.h"
#include "lib/Lowering/Literals.h"
#include "lib/Lowering/Steps.h"
#include "runtime/Kernels/Numbers.h"

#include <algorithm>
#include <cmath>

namespace xpathc {
namespace {

using ast::Operator;
using filter::Condition;
using lowering::asLiteral;
using lowering::Literal;

Condition::Relation relationOf(Operator op, bool isMirrored) {
  using enum Condition::Relation;
  constexpr Condition::Relation plain[] = {Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual};
  constexpr Condition::Relation mirrored[] = {Equal,        NotEqual, Greater,
                                              GreaterEqual, Less,     LessEqual};
  return (isMirrored ? mirrored : plain)[static_cast<int>(op) - static_cast<int>(Operator::Equal)];
}

ast::ExprPtr makeExpr(ast::SourceRange range, auto node) {
  return std::make_unique<ast::Expr>(ast::Expr{range, std::move(node)});
}

class PrefixTaker {
public:
  PrefixTaker(const lowering::Checker &checker, const std::map<std::string, std::string> &variables)
      : checker_(checker), variables_(variables) {}

  /// Leaves in `path` what is not taken.
  std::vector<filter::PrefixStep> take(ast::Path &path, ast::SourceRange range) {
    std::vector<filter::PrefixStep> prefix;
    ast::ExprList others;
    size_t takenSteps = 0;
    for (const lowering::Step &step : lowering::normalizeSteps(checker_, path, anyKind)) {
      if (!others.empty() || !isPlain(step))
        break;
      takenSteps = step.written - path.steps.data() + 1;
      filter::PrefixStep &taken = prefix.emplace_back(filter::PrefixStep{step.axis, step.test});
      ++length_;
      for (ast::ExprPtr &predicate : path.steps[takenSteps - 1].predicates)
        if (!takeConditions(*predicate, taken.conditions))
          others.push_back(std::move(predicate));
    }
    if (prefix.empty())
      return prefix;

    path.isAbsolute = false;
    path.steps.erase(path.steps.begin(), path.steps.begin() + takenSteps);
    path.start = makeExpr(range, ast::Variable{std::string(filter::prefixVariable)});
    if (!others.empty())
      path.start = makeExpr(range, ast::Filter{std::move(path.start), std::move(others)});
    return prefix;
  }

private:
  /// Without positions, a step's predicates can be applied in any order, and to all nodes at once.
  bool isPlain(const lowering::Step &step) const {
    return !step.expression && (step.axis == Axis::Child || step.axis == Axis::Descendant) &&
           !lowering::findPositional(checker_, step.predicates) && length_ < filter::maxPrefixSteps;
  }

  /// Takes all of a predicate or nothing.
  bool takeConditions(const ast::Expr &predicate, std::vector<Condition> &conditions) {
    std::vector<Condition> found;
    if (!collect(predicate, found) || length_ + found.size() > filter::maxPrefixSteps)
      return false;
    length_ += found.size();
    conditions.insert(conditions.end(), found.begin(), found.end());
    return true;
  }

  bool collect(const ast::Expr &predicate, std::vector<Condition> &found) const {
    const auto *chain = predicate.as<ast::Chain>();
    if (chain && chain->links[0].op == Operator::And) {
      auto collectLink = [&](const ast::Link &link) { return collect(*link.operand, found); };
      return collect(*chain->first, found) && std::ranges::all_of(chain->links, collectLink);
    }
    std::optional<Condition> condition = chain ? asComparison(*chain) : asAttribute(predicate);
    if (condition)
      found.push_back(std::move(*condition));
    return condition.has_value();
  }

  std::optional<Condition> asAttribute(const ast::Expr &expression) const {
    const auto *path = expression.as<ast::Path>();
    if (!path || path->start || path->isAbsolute)
      return std::nullopt;
    std::vector<lowering::Step> steps = lowering::normalizeSteps(checker_, *path, anyKind);
    if (steps.size() != 1 || steps[0].expression || steps[0].axis != Axis::Child ||
        steps[0].test.kinds != kindSet(NodeKind::Attribute) || !steps[0].predicates.empty())
      return std::nullopt;
    return Condition{steps[0].test};
  }

  std::optional<Condition> asComparison(const ast::Chain &chain) const {
    const ast::Link &link = chain.links[0];
    bool isMirrored = valueOf(*chain.first).has_value();
    std::optional<Condition> condition = asAttribute(isMirrored ? *link.operand : *chain.first);
    std::optional<Literal> value = valueOf(isMirrored ? *chain.first : *link.operand);
    if (chain.links.size() != 1 || !comparesValues(link.op) || !condition || !value)
      return std::nullopt;

    if (const auto *text = std::get_if<std::string>(&*value);
        text && link.op > Operator::NotEqual) {
      double number = parseNumber(*text);
      if (std::isnan(number))
        return std::nullopt;
      value = number;
    }
    return Condition{condition->name, relationOf(link.op, isMirrored), *value};
  }

  std::optional<Literal> valueOf(const ast::Expr &expression) const {
    if (const auto *variable = expression.as<ast::Variable>())
      return variables_.at(variable->name);
    return asLiteral(expression);
  }

  const lowering::Checker &checker_;
  const std::map<std::string, std::string> &variables_;
  size_t length_ = 0;
};

} // namespace

SplitQuery splitQuery(const QueryText &query, const LoweringOptions &options,
                      const std::map<std::string, std::string> &variables) {
  SplitQuery split{.remainder = parseQuery(query)};
  lowering::Checker checker(options);
  checker.check(query, *split.remainder);
  split.names = checker.takeNames();

  // With namespace nodes, the remainder's ids are not the prefix's.
  auto *path = std::get_if<ast::Path>(&split.remainder->node);
  if (path && !path->start && !checker.usesNamespaceAxis())
    split.prefix = PrefixTaker(checker, variables).take(*path, split.remainder->range);
  if (!split.prefix.empty() && path->steps.empty())
    split.remainder = path->start->as<ast::Variable>() ? nullptr : std::move(path->start);
  split.literals = lowering::liftLiterals(split.remainder);
  return split;
}

LoweredQuery lowerRemainder(const SplitQuery &split, const QueryText &query,
                            LoweringOptions options) {
  options.variables[std::string(filter::prefixVariable)] = ir::Type::Nodes;
  for (const auto &[name, literal] : split.literals)
    options.variables[name] =
        std::holds_alternative<double>(literal) ? ir::Type::Number : ir::Type::String;
  return lower(*split.remainder, query, options);
}

} // namespace xpathc
