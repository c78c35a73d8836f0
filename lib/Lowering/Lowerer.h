// Translates a checked syntax tree to the IR.
//
// A path is lowered in one of two ways. If it starts from a set that is the same wherever it is
// evaluated, it becomes semi-joins of whole streams, and so do the paths in its predicates. If it
// starts from the node at hand, it navigates.
#pragma once

#include "lib/Lowering/Checker.h"
#include "lib/Lowering/Steps.h"
#include "xpathc/IR/Builder.h"

namespace xpathc::lowering {

using ir::Op;

/// What `.`, position() and last() stand for.
struct Focus {
  Op *node = nullptr;
  Op *position = nullptr;
  Op *size = nullptr;
  bool repeats = false; ///< The same node may come here many times in one run.
};

/// How the nodes of a set are tested against predicates.
struct Scope {
  bool joins = false;   ///< The set is computed once, so it may be joined with whole streams.
  bool repeats = false; ///< One node may be in it many times in one run.
};

/// A predicate or a part of one, which may be under a not().
struct Condition {
  const ast::Expr *expression = nullptr;
  bool negated = false;
};

/// A `for`, a `let`, or one conjunct of a `where`.
struct Clause {
  const ast::Clause *written = nullptr;
  Condition content;

  bool is(ast::Clause::Kind kind) const { return written->kind == kind; }
};

/// A relative path that a predicate asks to exist, perhaps with a comparison on its last node.
struct Twig {
  const ast::Path *path = nullptr;
  bool negated = false;
  const ast::Expr *comparand = nullptr;
  ir::Comparison comparison = ir::Comparison::Equal;
};

/// The nodes that a twig's first step must reach.
struct Branch {
  Axis axis = Axis::Self;
  Op *nodes = nullptr;
};

class Lowerer {
public:
  Lowerer(const Checker &checker, const LoweringOptions &options, ir::Plan &plan)
      : checker_(checker), options_(options), b_(plan, plan.body.ops) {}

  // LowerQuery.cpp
  void lowerQuery(const ast::Expr &query, const ast::ExprList &columns);

private:
  void emitCells(const ast::ExprList &cells, const Focus &focus);

  // LowerRows.cpp
  struct Core;
  std::vector<Clause> splitClauses(const ast::Rows &rows) const;
  void lowerClauses(std::span<const Clause> clauses, const ast::ExprList &cells,
                    const Focus &focus);
  std::span<const Clause> bindLets(std::span<const Clause> clauses, const Focus &focus);
  void lowerCore(std::span<const Clause> clauses, const ast::ExprList &cells, const Focus &focus);
  bool addToCore(Core &core, const Clause &clause, const Focus &focus);
  bool addPathToCore(Core &core, const Clause &clause);
  void addOrderToCore(Core &core, Condition condition) const;
  Op *keepWhere(Op *nodes, const Clause &variable, Condition condition, const Focus &focus);
  Op *lowerCondition(Condition condition, const Focus &focus);

  // LowerExpressions.cpp
  Op *lower(const ast::Expr &expression, const Focus &focus);
  Op *lowerAs(ir::Type type, const ast::Expr &expression, const Focus &focus);
  Op *lowerNode(const ast::Number &number, const ast::Expr &, const Focus &);
  Op *lowerNode(const ast::String &string, const ast::Expr &, const Focus &);
  Op *lowerNode(const ast::Variable &variable, const ast::Expr &whole, const Focus &);
  Op *lowerNode(const ast::Unary &unary, const ast::Expr &, const Focus &focus);
  Op *lowerNode(const ast::Chain &chain, const ast::Expr &, const Focus &focus);
  Op *lowerNode(const ast::Conditional &conditional, const ast::Expr &whole, const Focus &focus);
  Op *lowerNode(const ast::Call &call, const ast::Expr &, const Focus &focus);
  Op *lowerLogic(const ast::Chain &chain, const Focus &focus);
  Op *lowerArithmetic(const ast::Chain &chain, const Focus &focus);
  Op *lowerLang(Op *language, const Focus &focus);
  std::vector<Op *> lowerArguments(const ast::Call &call, const Focus &focus);
  Op *combine(ast::Operator op, Op *left, Op *right);
  Op *compare(ir::Comparison comparison, Op *left, Op *right);

  // LowerPaths.cpp
  Op *lowerNode(const ast::Path &path, const ast::Expr &, const Focus &focus);
  Op *lowerNode(const ast::Filter &filter, const ast::Expr &, const Focus &focus);
  Op *lowerSteps(Op *from, const ast::Path &path, Scope scope);
  Op *joinStep(Op *from, const Step &step);
  Op *navigateStep(Op *from, const Step &step, bool repeats);
  Op *expressionStep(Op *from, const Step &step, Scope scope);
  Op *distribute(Op *from, const ast::Expr &paths, Scope scope);
  Op *reach(Op *from, const Step &step, Op *candidates);
  Op *fromEachNode(Op *nodes, const ir::Builder::NodeBody &body);
  Scope scopeOf(const ast::Expr &start, const Focus &focus) const;

  // LowerPredicates.cpp
  Op *select(Op *nodes, const ast::Expr &predicate, Scope scope);
  Op *selectPerParent(Op *nodes, Predicates predicates, Scope scope);
  Op *selectInSequence(Op *nodes, Predicates predicates, bool reverse, Scope scope);
  Op *selectByBounds(Op *nodes, const ast::Expr &predicate, ir::FlagSet flags, Scope scope);
  Op *selectByPosition(Op *nodes, const ast::Expr &predicate, ir::FlagSet flags, Scope scope);
  Op *filter(Op *nodes, Condition condition, Scope scope);
  bool canBeSliceLimit(const ast::Expr &expression) const;

  // LowerTwigs.cpp
  Op *constrain(Op *kept, Condition condition);
  Op *joinAlternatives(Op *kept, const std::vector<Condition> &alternatives);
  Branch lowerTwig(const Twig &twig, KindSet contextKinds);
  Op *lowerExistence(const ast::Expr &path, const Focus &focus);
  std::optional<Twig> asTwig(Condition condition) const;
  bool isTwigPath(const ast::Expr &expression) const;
  bool holdsTwig(Condition condition) const;
  Condition unwrap(Condition condition) const;
  std::vector<Condition> split(Condition condition, bool conjunction) const;

  const Facts &factsOf(const ast::Expr &expression) const { return checker_.factsOf(expression); }
  Op *root() { return b_.stream(NodeTest::ofKinds(kindSet(NodeKind::Root))); }

  const Checker &checker_;
  const LoweringOptions &options_;
  ir::Builder b_;

  /// The query starts from a context node, and may be run for each node of a document. So a step
  /// from a node must not prepare anything for the whole document.
  bool isLocal_ = false;

  std::unordered_map<const ast::Clause *, Op *> bindings_;
};

/// The comparison that an operator stands for, if it compares values.
std::optional<ir::Comparison> comparisonOf(ast::Operator op);

} // namespace xpathc::lowering
