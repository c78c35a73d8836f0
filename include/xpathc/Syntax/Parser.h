// Parses the text of a query.
#pragma once

#include "xpathc/Syntax/AST.h"

#include <string>
#include <string_view>

namespace xpathc {

/// How deep parentheses, predicates, calls and conditionals may nest.
constexpr unsigned maxQueryDepth = 256;

/// How many steps, operands and clauses a query may have in all.
constexpr unsigned maxQueryTerms = 20'000;

/// A query with the file name that its errors give.
struct QueryText {
  std::string text;
  std::string file = "<query>";
};

/// Throws Error with the place of the first mistake.
ast::ExprPtr parseQuery(const QueryText &query);

/// The tree on one line, with every abbreviation spelled out and every chain in parentheses. It
/// parses back to the same tree.
std::string print(const ast::Expr &expression);

} // namespace xpathc
