// A batch holds a stretch of the document and the ancestors of that stretch, with their attributes.
// So going up is always safe, and so is going down from a record, which is never cut.
//
// The path that gives the results may also go down from other elements, since each result is
// reported by the first batch that has it, and that batch has all the way down to it. But where
// that path goes up, what it reaches depends on what lies below, which must then be a record.
#include "lib/Lowering/FindRecords.h"

#include "lib/Lowering/Functions.h"
#include "lib/Lowering/Reach.h"
#include "lib/Lowering/Steps.h"
#include "xpathc/IR/Axes.h"

#include <algorithm>

namespace xpathc::lowering {
namespace {

using ast::Operator;
using ir::Opcode;

struct Mode {
  bool givesResults = false; ///< Its nodes, or what they lead to, are the results.
  bool needsAll = true;      ///< It has to give all its nodes in one batch.
};

constexpr Mode gathering{.givesResults = true, .needsAll = false};

/// Whether it is the root, or may be the document element whatever that is called.
bool isWholeDocument(const PathPattern &path) {
  return path.empty() ||
         (path.size() == 1 && (path[0].axis == Axis::Child || path[0].test.localName.empty()));
}

bool readsValues(const Function &function) {
  using enum Function::Form;
  constexpr Opcode blind[] = {Opcode::Count, Opcode::LocalName, Opcode::NamespaceUri,
                              Opcode::QualifiedName};
  return function.form != Exists && function.form != Empty &&
         function.parameter(0) != ir::Type::Bool && !std::ranges::count(blind, function.opcode);
}

Aggregate aggregateOf(const ast::Expr &query) {
  const auto *call = query.as<ast::Call>();
  switch (call ? findFunction(call->name)->opcode : Opcode::Empty) {
  case Opcode::Count:
    return Aggregate::Count;
  case Opcode::Sum:
    return Aggregate::Sum;
  case Opcode::Average:
    return Aggregate::Average;
  case Opcode::Min:
    return Aggregate::Min;
  case Opcode::Max:
    return Aggregate::Max;
  default:
    return Aggregate::None;
  }
}

class RecordFinder {
public:
  explicit RecordFinder(const Checker &checker) : checker_(checker) {}

  StreamPlan plan(const ast::Expr &query, const ast::ExprList &columns) {
    Aggregate aggregate = aggregateOf(query);
    if (const auto *rows = query.as<ast::Rows>())
      visitRows(*rows);
    else if (aggregate != Aggregate::None)
      visitAggregate(*query.as<ast::Call>()->arguments[0], aggregate);
    else if (!columns.empty())
      visitColumns(query, columns);
    else
      printed_.emplace_back(&query, visit(query, Reach::root(), gathering));

    StreamPlan plan{.toFind = records_, .aggregate = aggregate};
    for (const auto &[expression, reach] : printed_)
      requireWhole(reach, *expression, "printing this may take");
    plan.toPrint = records_;
    return plan;
  }

private:
  void visitAggregate(const ast::Expr &argument, Aggregate aggregate) {
    Reach reach = visit(argument, Reach::root(), gathering);
    if (aggregate != Aggregate::Count)
      requireValues(reach, argument);
  }

  void visitColumns(const ast::Expr &query, const ast::ExprList &columns) {
    Reach reach = visit(query, Reach::root(), gathering);
    requireInOneBatch(reach, query);
    for (const ast::ExprPtr &column : columns) {
      const Facts &facts = checker_.factsOf(*column);
      if (facts.usesPosition || facts.usesSize)
        refuse(*column, "this counts among all the results");
      printed_.emplace_back(column.get(), visit(*column, reach));
    }
  }

  /// The rows follow the first `for`, or a later one that goes on from it in document order.
  void visitRows(const ast::Rows &rows) {
    const ast::Clause *leader = nullptr;
    bool mayLead = true;
    for (const ast::Clause &clause : rows.clauses) {
      bool isFor = clause.kind == ast::Clause::Kind::For;
      const ast::Path *path = leader ? pathFrom(*leader, *clause.expression) : nullptr;
      bool leads = isFor && mayLead && (!leader || (path && bindings_[leader].isFlat()));
      if (leads && leader)
        bindings_[&clause] = visitSteps(*clause.expression, bindings_[leader], gathering);
      else
        bindings_[&clause] = visit(*clause.expression, Reach::root(), leads ? gathering : Mode());
      leader = leads ? &clause : leader;
      mayLead &= leads || !isFor;
    }
    if (leader)
      requireInOneBatch(bindings_[leader], *leader->expression);
    else
      refuse(*rows.clauses[0].expression, "it has no 'for' to go through records");
    for (const ast::ExprPtr &cell : rows.cells)
      printed_.emplace_back(cell.get(), visit(*cell, Reach::root()));
  }

  const ast::Path *pathFrom(const ast::Clause &clause, const ast::Expr &expression) const {
    const auto *path = expression.as<ast::Path>();
    const auto *start = path && path->start ? path->start->as<ast::Variable>() : nullptr;
    return start && checker_.binderOf(*start) == &clause ? path : nullptr;
  }

  /// Returns where its nodes can be.
  Reach visit(const ast::Expr &expression, const Reach &context, Mode mode = {}) {
    if (!records_.canStream())
      return {};
    if (const auto *path = expression.as<ast::Path>())
      return visitSteps(expression, visitStart(expression, *path, context, mode), mode);
    if (const auto *filter = expression.as<ast::Filter>())
      return visitSequence(*filter->base, filter->predicates, context, mode);
    const auto *chain = expression.as<ast::Chain>();
    if (chain && combinesSets(chain->links[0].op))
      return visitSets(*chain, context, mode);

    if (mode.givesResults)
      refuse(expression, "this is no path, nor count(), sum(), avg(), min() or max() of one");
    return std::visit([&](const auto &node) { return visitValue(node, expression, context); },
                      expression.node);
  }

  Reach visitStart(const ast::Expr &whole, const ast::Path &path, const Reach &context, Mode mode) {
    if (path.start)
      return visit(*path.start, context, mode);
    if (path.isAbsolute && mode.givesResults && !context.isRoot())
      refuse(whole, "this goes back to the root for its results");
    return path.isAbsolute ? Reach::root() : context;
  }

  Reach visitSteps(const ast::Expr &whole, Reach reach, Mode mode) {
    for (const Step &step : normalizeSteps(checker_, *whole.as<ast::Path>(), anyKind)) {
      if (step.expression) {
        reach = visitSequence(*step.expression, step.predicates, reach, mode);
        continue;
      }
      reach = visitStep(whole, step, reach, mode);
      for (const ast::ExprPtr &predicate : step.predicates)
        visit(*predicate, reach);
    }
    return reach;
  }

  Reach visitStep(const ast::Expr &whole, const Step &step, const Reach &from, Mode mode) {
    if (step.axis == Axis::Following || step.axis == Axis::Preceding) {
      refuse(whole, "the " + std::string(spelling(step.axis)) + " axis leaves every record");
      return {};
    }
    Reach to = from.step(step.axis, step.test);
    if (ir::isSiblingAxis(step.axis)) {
      requireWhole(from.parents(), whole, "these siblings may be spread over");
    } else if (step.axis == Axis::Child || ir::isDescendantAxis(step.axis)) {
      requireForDescent(whole, step, from, to, mode);
    } else if (step.axis != Axis::Self && mode.givesResults) {
      requireWhole(to, whole, "going up from a record may lead to");
    }
    return to;
  }

  void requireForDescent(const ast::Expr &whole, const Step &step, const Reach &from,
                         const Reach &to, Mode mode) {
    // An element has its attributes in every batch, and the root has its element.
    bool isAtHand = !(step.test.kinds & childKinds) ||
                    (from.isRoot() && step.test.kinds == kindSet(NodeKind::Element));
    if (step.axis == Axis::Child && isAtHand)
      return;
    if (mode.needsAll)
      requireWhole(from, whole, "this may look through");
    const ast::Expr *positional = findPositional(checker_, step.predicates);
    if (positional && (step.test.kinds & childKinds))
      requireWhole(step.countsPerParent ? to.parents() : from, *positional,
                   "this position may count in");
  }

  Reach visitSequence(const ast::Expr &base, Predicates predicates, const Reach &context,
                      Mode mode) {
    mode.needsAll |= findPositional(checker_, predicates) != nullptr;
    Reach reach = visit(base, context, mode);
    for (const ast::ExprPtr &predicate : predicates)
      visit(*predicate, reach);
    return reach;
  }

  Reach visitSets(const ast::Chain &chain, const Reach &context, Mode mode) {
    Reach reach = visit(*chain.first, context, mode);
    for (const ast::Link &link : chain.links) {
      Reach operand = visit(*link.operand, context, mode);
      if (link.op == Operator::Union)
        reach.add(operand);
    }
    return reach;
  }

  Reach visitValue(const auto &, const ast::Expr &, const Reach &) { return {}; }

  Reach visitValue(const ast::Variable &variable, const ast::Expr &whole, const Reach &) {
    if (const ast::Clause *clause = checker_.binderOf(variable))
      return bindings_[clause];
    if (checker_.factsOf(whole).type == ir::Type::Nodes)
      refuse(whole, "the nodes of this variable are in a loaded document");
    return {};
  }

  Reach visitValue(const ast::Unary &unary, const ast::Expr &, const Reach &context) {
    visitOperand(*unary.operand, context, true);
    return {};
  }

  Reach visitValue(const ast::Chain &chain, const ast::Expr &, const Reach &context) {
    auto takesValues = [](Operator op) { return !isLogical(op) && !comparesNodes(op); };
    visitOperand(*chain.first, context, takesValues(chain.links[0].op));
    for (const ast::Link &link : chain.links)
      visitOperand(*link.operand, context, takesValues(link.op));
    return {};
  }

  Reach visitValue(const ast::Conditional &choice, const ast::Expr &whole, const Reach &context) {
    bool converts = checker_.factsOf(whole).type != ir::Type::Nodes;
    visit(*choice.condition, context);
    Reach reach = visitOperand(*choice.whenTrue, context, converts);
    reach.add(visitOperand(*choice.whenFalse, context, converts));
    return converts ? Reach() : reach;
  }

  Reach visitValue(const ast::Call &call, const ast::Expr &whole, const Reach &context) {
    const Function &function = *findFunction(call.name);
    if (function.form == Function::Form::Id)
      refuse(whole, "id() looks through the whole document");
    if (call.arguments.empty() && function.missing == Function::Default::ContextNode &&
        readsValues(function))
      requireValues(context, whole);
    Reach reach;
    for (const ast::ExprPtr &argument : call.arguments)
      reach = visitOperand(*argument, context, readsValues(function));
    return function.result == ir::Type::Nodes ? reach : Reach();
  }

  Reach visitOperand(const ast::Expr &operand, const Reach &context, bool takesValues) {
    Reach reach = visit(operand, context);
    if (takesValues)
      requireValues(reach, operand);
    return reach;
  }

  void requireValues(const Reach &reach, const ast::Expr &culprit) {
    requireWhole(reach, culprit, "this may be the text of");
  }

  /// A row does not say which node it is for, so it cannot be left to that node's first batch.
  void requireInOneBatch(const Reach &reach, const ast::Expr &culprit) {
    const char *reason = "a row may stand for";
    requireWhole(reach, culprit, reason);
    requireWhole(reach.step(Axis::Self, NodeTest::ofKinds(attachedKinds)).parents(), culprit,
                 reason);
  }

  void requireWhole(const Reach &reach, const ast::Expr &culprit, const std::string &reason) {
    for (const PathPattern &path : reach.paths()) {
      if (!(kindsOf(path) & parentKinds))
        continue;
      if (isWholeDocument(path))
        refuse(culprit, reason + " the whole document");
      auto covers = [&](const PathPattern &record) {
        return std::ranges::mismatch(record, path).in1 == record.end();
      };
      if (records_.canStream() && std::ranges::none_of(records_.paths, covers))
        records_.paths.push_back(path);
    }
  }

  void refuse(const ast::Expr &culprit, const std::string &obstacle) {
    if (records_.canStream())
      records_ = {.obstacle = obstacle, .place = checker_.placeOf(culprit)};
  }

  const Checker &checker_;
  RecordPlan records_;
  std::map<const ast::Clause *, Reach> bindings_;
  std::vector<std::pair<const ast::Expr *, Reach>> printed_;
};

} // namespace

StreamPlan planStreaming(const Checker &checker, const ast::Expr &query,
                         const ast::ExprList &columns) {
  return RecordFinder(checker).plan(query, columns);
}

} // namespace xpathc::lowering
