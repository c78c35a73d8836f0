// Lowers predicates. They apply in order, as each changes the positions that the next one sees:
// `a[x][2]` is not `a[2][x]`.
#include "lib/Lowering/Lowerer.h"

#include <cmath>

namespace xpathc::lowering {

using ir::Comparison;
using ir::Flag;
using ir::Opcode;
using ir::Type;

namespace {

/// `position() comparison limit`
struct Bound {
  Comparison comparison;
  const ast::Expr *limit;

  bool limitsFirst() const { return comparison == Comparison::Equal || isLower(); }
  bool limitsLast() const { return !isLower(); }
  bool isLower() const { return comparison >= Comparison::Greater; }
};

bool isPositionCall(const ast::Expr &expression) {
  const auto *call = expression.as<ast::Call>();
  return call && call->name == "position";
}

std::optional<Bound> asBound(Condition condition) {
  const auto *chain = condition.expression->as<ast::Chain>();
  if (condition.negated || !chain || chain->links.size() != 1)
    return std::nullopt;
  std::optional<Comparison> comparison = comparisonOf(chain->links[0].op);
  if (!comparison || comparison == Comparison::NotEqual)
    return std::nullopt;
  if (isPositionCall(*chain->first))
    return Bound{*comparison, chain->links[0].operand.get()};
  if (isPositionCall(*chain->links[0].operand))
    return Bound{mirrored(*comparison), chain->first.get()};
  return std::nullopt;
}

/// The nearest position that satisfies the comparison with `limit`, or `limit` if that itself does.
Op *inclusive(ir::Builder &b, Comparison comparison, Op *limit) {
  if (comparison == Comparison::Less)
    return b.create(Opcode::Subtract, {b.create(Opcode::Ceiling, {limit}), b.constant(1.0)});
  if (comparison == Comparison::Greater)
    return b.create(Opcode::Add, {b.create(Opcode::Floor, {limit}), b.constant(1.0)});
  return limit;
}

} // namespace

Op *Lowerer::select(Op *nodes, const ast::Expr &predicate, Scope scope) {
  if (scope.joins)
    return constrain(nodes, {&predicate});
  for (Condition conjunct : split({&predicate}, true))
    nodes = filter(nodes, conjunct, scope);
  return nodes;
}

Op *Lowerer::filter(Op *nodes, Condition condition, Scope scope) {
  return b_.loop(Opcode::Filter, nodes, [&](Op *node) {
    bool repeats = scope.repeats || factsOf(*condition.expression).usesRow;
    return lowerCondition(condition, {.node = node, .repeats = repeats});
  });
}

Op *Lowerer::lowerCondition(Condition condition, const Focus &focus) {
  Op *holds = lowerAs(Type::Bool, *condition.expression, focus);
  return condition.negated ? b_.create(Opcode::Not, {holds}) : holds;
}

Op *Lowerer::selectPerParent(Op *nodes, Predicates predicates, Scope scope) {
  for (const ast::ExprPtr &predicate : predicates) {
    nodes = factsOf(*predicate).isPositional()
                ? selectByPosition(nodes, *predicate, {Flag::PerParent}, scope)
                : select(nodes, *predicate, scope);
    if (factsOf(*predicate).usesRow)
      scope = {.repeats = true};
  }
  return nodes;
}

Op *Lowerer::selectInSequence(Op *nodes, Predicates predicates, bool reverse, Scope scope) {
  ir::FlagSet flags = reverse ? ir::FlagSet{Flag::Reverse} : ir::FlagSet{};
  for (const ast::ExprPtr &predicate : predicates) {
    if (!factsOf(*predicate).isPositional())
      nodes = select(nodes, *predicate, scope);
    else if (Op *sliced = selectByBounds(nodes, *predicate, flags, scope))
      nodes = sliced;
    else
      nodes = selectByPosition(nodes, *predicate, flags, scope);
    if (factsOf(*predicate).usesRow)
      scope = {.repeats = true};
  }
  return nodes;
}

/// Whether it gives the same number for every node of a sequence.
bool Lowerer::canBeSliceLimit(const ast::Expr &expression) const {
  const Facts &facts = factsOf(expression);
  return !facts.usesNode && !facts.usesPosition &&
         (facts.type == Type::Number || facts.type == Type::String);
}

/// Lowers `[2]`, `[last() - 1]` or `[position() < 5 and @x]` to a slice, which looks at no node
/// outside its bounds. Returns null for any other use of positions.
Op *Lowerer::selectByBounds(Op *nodes, const ast::Expr &predicate, ir::FlagSet flags, Scope scope) {
  std::optional<Bound> first;
  std::optional<Bound> last;
  std::vector<Condition> others;
  if (factsOf(predicate).type == Type::Number) {
    if (!canBeSliceLimit(predicate))
      return nullptr;
    first = last = Bound{Comparison::Equal, &predicate};
  } else {
    for (Condition conjunct : split({&predicate}, true)) {
      const Facts &facts = factsOf(*conjunct.expression);
      if (!facts.usesPosition && !facts.usesSize) {
        others.push_back(conjunct);
        continue;
      }
      std::optional<Bound> bound = asBound(conjunct);
      if (!bound || !canBeSliceLimit(*bound->limit) || (bound->limitsFirst() && first) ||
          (bound->limitsLast() && last))
        return nullptr;
      first = bound->limitsFirst() ? bound : first;
      last = bound->limitsLast() ? bound : last;
    }
  }

  Focus focus{.node = nodes, .size = b_.create(Opcode::Count, {nodes})};
  auto lowerBound = [&](const std::optional<Bound> &bound, double otherwise) {
    if (!bound)
      return b_.constant(otherwise);
    return inclusive(b_, bound->comparison, lowerAs(Type::Number, *bound->limit, focus));
  };
  Op *from = lowerBound(first, 1);
  Op *to = first && first->comparison == Comparison::Equal ? from : lowerBound(last, INFINITY);
  nodes = b_.create(Opcode::Slice, {nodes, from, to}, flags);
  for (Condition other : others)
    nodes = filter(nodes, other, scope);
  return nodes;
}

Op *Lowerer::selectByPosition(Op *nodes, const ast::Expr &predicate, ir::FlagSet flags,
                              Scope scope) {
  ir::Builder::Body body = [&](ir::Builder::Arguments arguments) {
    bool repeats = scope.repeats || factsOf(predicate).usesRow;
    Focus focus{arguments[0], arguments[1], arguments[2], repeats};
    if (factsOf(predicate).type != Type::Number)
      return lowerAs(Type::Bool, predicate, focus);
    return b_.compare(Comparison::Equal, focus.position, lowerAs(Type::Number, predicate, focus));
  };
  return b_.create({.opcode = Opcode::PositionFilter, .operands = {nodes}, .flags = flags},
                   {&body, 1});
}

} // namespace xpathc::lowering
