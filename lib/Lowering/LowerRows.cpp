// Lowers `for`, `let` and `where`. The leading clauses that go down from earlier variables make one
// twig, whose output nodes are the variables: the query core of Lukáš, Bača, Krátký and Ling. The
// other clauses become loops inside its rows. Those include any that would put the variables out of
// the twig's preorder (their appendix A), which no join gives in nested-loop order.
#include "lib/Lowering/Lowerer.h"
#include "xpathc/IR/Rows.h"

#include <algorithm>

namespace xpathc::lowering {

using ir::Opcode;
using Kind = ast::Clause::Kind;
using Role = ir::PatternNode::Role;

struct Lowerer::Core {
  Op match{.opcode = Opcode::Match};
  std::vector<const Clause *> binders; ///< For each pattern node, or null.
  std::vector<Clause> deferred;        ///< To be lowered inside each row.

  std::optional<uint32_t> outputFor(const ast::Clause *clause) const {
    for (uint32_t node = 0; node < binders.size(); ++node)
      if (binders[node] && binders[node]->written == clause && binders[node]->is(Kind::For))
        return node;
    return std::nullopt;
  }

  uint32_t add(ir::PatternNode node, Op *candidates) {
    match.pattern.push_back(node);
    match.operands.push_back(candidates);
    binders.push_back(nullptr);
    return binders.size() - 1;
  }
};

std::vector<Clause> Lowerer::splitClauses(const ast::Rows &rows) const {
  // Each conjunct adds a level of nesting, so a long list of them stays whole.
  constexpr size_t mostConjuncts = 8;
  std::vector<Clause> clauses;
  for (const ast::Clause &written : rows.clauses) {
    std::vector<Condition> parts = split({written.expression.get()}, true);
    if (written.kind != Kind::Where || parts.size() > mostConjuncts)
      parts = {{written.expression.get()}};
    for (Condition part : parts)
      clauses.push_back({&written, part});
  }
  return clauses;
}

/// Returns the clauses after the leading ones.
std::span<const Clause> Lowerer::bindLets(std::span<const Clause> clauses, const Focus &focus) {
  for (; !clauses.empty() && clauses[0].is(Kind::Let); clauses = clauses.subspan(1))
    bindings_[clauses[0].written] = lower(*clauses[0].content.expression, focus);
  return clauses;
}

void Lowerer::lowerCore(std::span<const Clause> clauses, const ast::ExprList &cells,
                        const Focus &focus) {
  clauses = bindLets(clauses, focus);
  if (options_.navigate || isLocal_ || clauses.empty() || !clauses[0].is(Kind::For)) {
    lowerClauses(clauses, cells, focus);
    return;
  }

  Core core;
  core.add({.role = Role::Output}, lower(*clauses[0].content.expression, focus));
  core.binders[0] = clauses.data();
  do
    clauses = clauses.subspan(1);
  while (!clauses.empty() && addToCore(core, clauses[0], focus));
  for (size_t index = 0; index < clauses.size() && clauses[index].is(Kind::Where); ++index)
    addOrderToCore(core, clauses[index].content);
  core.deferred.insert(core.deferred.end(), clauses.begin(), clauses.end());

  std::vector<uint32_t> columns = ir::columnNodesOf(core.match.pattern);
  ir::Builder::Body body = [&](ir::Builder::Arguments arguments) {
    for (size_t index = 0; index < columns.size(); ++index)
      bindings_[core.binders[columns[index]]->written] = arguments[index];
    lowerClauses(core.deferred, cells, focus);
    return nullptr;
  };
  if (columns.size() == 1)
    b_.create({.opcode = Opcode::ForEach, .operands = core.match.operands}, {&body, 1});
  else
    b_.create({.opcode = Opcode::ForEachRow, .operands = {b_.create(core.match)}}, {&body, 1});
}

bool Lowerer::addToCore(Core &core, const Clause &clause, const Focus &focus) {
  if (clause.is(Kind::Where)) {
    std::optional<uint32_t> node = core.outputFor(factsOf(*clause.content.expression).rowClause);
    // The variables of deferred clauses are not yet bound.
    if (!node || !core.deferred.empty())
      return false;
    Op *&candidates = core.match.operands[*node];
    candidates = keepWhere(candidates, *core.binders[*node], clause.content, focus);
    return true;
  }
  if (core.deferred.empty() && addPathToCore(core, clause))
    return true;
  if (clause.is(Kind::Let) && factsOf(*clause.content.expression).usesRow)
    core.deferred.push_back(clause);
  else if (clause.is(Kind::Let))
    bindings_[clause.written] = lower(*clause.content.expression, focus);
  return clause.is(Kind::Let);
}

bool Lowerer::addPathToCore(Core &core, const Clause &clause) {
  const auto *path = clause.content.expression->as<ast::Path>();
  const auto *start = path && path->start ? path->start->as<ast::Variable>() : nullptr;
  std::optional<uint32_t> node = start ? core.outputFor(checker_.binderOf(*start)) : std::nullopt;
  if (!node || !std::ranges::count(ir::pathTo(core.match.pattern, core.binders.size() - 1), *node))
    return false;

  auto isTwigStep = [&](const Step &step) {
    auto usesRow = [&](const ast::ExprPtr &predicate) { return factsOf(*predicate).usesRow; };
    return !step.expression && (step.axis == Axis::Child || step.axis == Axis::Descendant) &&
           !countsFromContext(checker_, step) && std::ranges::none_of(step.predicates, usesRow);
  };
  std::vector<Step> steps = normalizeSteps(checker_, *path, anyKind);
  if (steps.empty() || core.binders.size() + steps.size() > ir::maxPatternSize ||
      !std::ranges::all_of(steps, isTwigStep))
    return false;

  for (const Step &step : steps)
    node = core.add({*node, step.axis},
                    selectPerParent(b_.stream(step.test), step.predicates, {.joins = true}));
  core.match.pattern.back().role = clause.is(Kind::For) ? Role::Output : Role::Group;
  core.binders.back() = &clause;
  return true;
}

/// Notes `$a << $b` between two children of one pattern node.
void Lowerer::addOrderToCore(Core &core, Condition condition) const {
  const auto *chain = condition.expression->as<ast::Chain>();
  if (condition.negated || !chain || chain->links.size() != 1)
    return;
  auto outputOf = [&](const ast::ExprPtr &operand) {
    const auto *variable = operand->as<ast::Variable>();
    return variable ? core.outputFor(checker_.binderOf(*variable)) : std::nullopt;
  };
  std::optional<uint32_t> left = outputOf(chain->first);
  std::optional<uint32_t> right = outputOf(chain->links[0].operand);
  if (chain->links[0].op == ast::Operator::After)
    std::swap(left, right);
  else if (chain->links[0].op != ast::Operator::Before)
    return;
  if (left && right && left != right &&
      core.match.pattern[*left].parent == core.match.pattern[*right].parent)
    core.match.orders.push_back({.kept = *left, .other = *right, .comparesStarts = true});
}

Op *Lowerer::keepWhere(Op *nodes, const Clause &variable, Condition condition, const Focus &focus) {
  return b_.loop(Opcode::Filter, nodes, [&](Op *node) {
    bindings_[variable.written] = node;
    return lowerCondition(condition, focus);
  });
}

void Lowerer::lowerClauses(std::span<const Clause> clauses, const ast::ExprList &cells,
                           const Focus &focus) {
  clauses = bindLets(clauses, focus);
  if (clauses.empty()) {
    emitCells(cells, focus);
    return;
  }
  const Clause &clause = clauses[0];
  clauses = clauses.subspan(1);
  auto lowerRest = [&] {
    lowerClauses(clauses, cells, focus);
    return nullptr;
  };
  if (clause.is(Kind::Where)) {
    b_.branches(Opcode::When, {lowerCondition(clause.content, focus)}, {lowerRest});
    return;
  }
  // As a filter on the loop's nodes, an equality can become a look-up in a hash table.
  Op *nodes = lower(*clause.content.expression, focus);
  for (; !clauses.empty() && clauses[0].is(Kind::Where); clauses = clauses.subspan(1))
    nodes = keepWhere(nodes, clause, clauses[0].content, focus);
  b_.loop(Opcode::ForEach, nodes, [&](Op *node) {
    bindings_[clause.written] = node;
    return lowerRest();
  });
}

} // namespace xpathc::lowering
