// Resolves names, checks types, and notes what each expression depends on.
#pragma once

#include "xpathc/Lowering/Lowering.h"

#include <set>
#include <unordered_map>

namespace xpathc::lowering {

struct Function;

struct Facts {
  ir::Type type = ir::Type::None;
  bool isAtomic = false; ///< Its nodes stand for their values, as from distinct-values().
  bool usesNode = false;
  bool usesPosition = false;
  bool usesSize = false;
  bool usesRow = false;   ///< It depends on a `for` variable.
  bool navigates = false; ///< It goes from the context node further than to an attribute.

  /// The clause of the one variable that makes it `usesRow`, or null if there are several.
  const ast::Clause *rowClause = nullptr;

  const QueryText *source = nullptr;

  bool usesFocus() const { return usesNode || usesPosition || usesSize; }
  bool isInvariant() const { return !usesFocus() && !usesRow; }

  /// Whether, as a predicate, it selects by position.
  bool isPositional() const { return type == ir::Type::Number || usesPosition || usesSize; }

  void addDependencies(const Facts &other);
  void addRowDependency(const Facts &other);
};

class Checker {
public:
  explicit Checker(const LoweringOptions &options) : options_(options) {}

  /// Checks a whole query, or a column. Throws Error.
  void check(const QueryText &source, const ast::Expr &expression);

  const Facts &factsOf(const ast::Expr &expression) const { return facts_.at(&expression); }

  /// For a step with an axis. It does not yet allow for the kinds that the axis can reach.
  const NodeTest &testOf(const ast::Step &step) const { return tests_.at(&step); }

  /// The clause that binds a variable, or null if it is bound from outside.
  const ast::Clause *binderOf(const ast::Variable &variable) const;

  /// Where it starts, in the query or in a column.
  Place placeOf(const ast::Expr &expression) const;

  bool usesNamespaceAxis() const { return usesNamespaceAxis_; }

  std::vector<NameUse> takeNames() { return std::move(names_); }

private:
  Facts check(const ast::Expr &expression);
  Facts checkNodes(const ast::Expr &expression, std::string_view role, bool allowsAtomic = false);

  Facts checkNode(const ast::Number &, ast::SourceRange);
  Facts checkNode(const ast::String &, ast::SourceRange);
  Facts checkNode(const ast::Variable &variable, ast::SourceRange range);
  Facts checkNode(const ast::Call &call, ast::SourceRange range);
  Facts checkNode(const ast::Unary &unary, ast::SourceRange);
  Facts checkNode(const ast::Chain &chain, ast::SourceRange);
  Facts checkNode(const ast::Path &path, ast::SourceRange);
  Facts checkNode(const ast::Filter &filter, ast::SourceRange);
  Facts checkNode(const ast::Conditional &conditional, ast::SourceRange);
  Facts checkNode(const ast::Rows &rows, ast::SourceRange);

  const Function &resolveFunction(const ast::Call &call, ast::SourceRange range) const;
  void checkRegularExpression(const ast::Call &call, const Function &function) const;
  void checkStep(const ast::Step &step, Facts &path);
  void checkPredicates(const ast::ExprList &predicates, Facts &owner);
  NodeTest resolveTest(const ast::Step &step) const;

  Place placeOf(ast::SourceRange range) const;

  const LoweringOptions &options_;
  const QueryText *source_ = nullptr;
  std::map<std::string, const ast::Clause *> scope_;
  std::unordered_map<const ast::Expr *, Facts> facts_;
  std::unordered_map<const ast::Step *, NodeTest> tests_;
  std::unordered_map<const ast::Variable *, const ast::Clause *> binders_;
  std::set<NodeTest> seenNames_;
  std::vector<NameUse> names_;
  bool usesNamespaceAxis_ = false;
};

} // namespace xpathc::lowering
