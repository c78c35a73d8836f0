// Turns what a rule of the grammar has matched into a part of the syntax tree.
#pragma once

#include "lib/Syntax/Source.h"
#include "xpathc/Syntax/AST.h"

#include <memory>

namespace xpathc::syntax {

/// An operand with the minus signs before it, if any.
struct SignedOperand {
  unsigned minusSigns = 0;
  ast::ExprPtr operand;
};

/// For a Name or a Wildcard.
ast::NodeTest makeNameTest(const Token &token);

/// Throws Error if `name` is none.
Axis findAxis(const Source &source, const Token &name);

/// Gives a node its range. These overloads return the operand of a node that adds nothing to it,
/// such as a filter without predicates.
ast::ExprPtr build(const Source &source, ast::SourceRange range, SignedOperand operand);
ast::ExprPtr build(const Source &source, ast::SourceRange range, ast::Filter filter);
ast::ExprPtr build(const Source &source, ast::SourceRange range, ast::Path path);

/// `chain` may mix operators of any precedence, and is regrouped by it.
ast::ExprPtr build(const Source &source, ast::SourceRange range, ast::Chain chain);

template <class Node> ast::ExprPtr makeExpr(ast::SourceRange range, Node node) {
  return std::make_unique<ast::Expr>(ast::Expr{range, std::move(node)});
}

/// Steps, links and clauses hold their own range; the rest are wrapped in an Expr.
template <class Part> auto build(const Source &, ast::SourceRange range, Part part) {
  if constexpr (requires { part.range; }) {
    part.range = range;
    return part;
  } else {
    return makeExpr(range, std::move(part));
  }
}

} // namespace xpathc::syntax
