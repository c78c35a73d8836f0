// The literals that a query compares with.
#pragma once

#include "xpathc/Syntax/AST.h"

#include <map>

namespace xpathc::lowering {

using Literal = std::variant<std::string, double>;

std::optional<Literal> asLiteral(const ast::Expr &expression);

/// Turns them into variables, and returns their values. Rule sets have many queries that differ in
/// nothing else, and these then need one piece of code. `query` may be null.
std::map<std::string, Literal> liftLiterals(ast::ExprPtr &query);

} // namespace xpathc::lowering
