// How operators and node types are written, for the grammar and the printer alike.
#pragma once

#include "xpathc/Syntax/AST.h"

#include <string_view>

namespace xpathc::syntax {

struct OperatorSyntax {
  std::string_view spelling;
  unsigned precedence; ///< The higher, the tighter it binds.
};

/// In the order of ast::Operator.
inline constexpr OperatorSyntax operators[] = {
    // clang-format off
    {"or", 0},
    {"and", 1},
    {"=", 2}, {"!=", 2},
    {"<", 3}, {"<=", 3}, {">", 3}, {">=", 3}, {"is", 3}, {"<<", 3}, {">>", 3},
    {"+", 4}, {"-", 4},
    {"*", 5}, {"div", 5}, {"mod", 5},
    {"|", 6},
    {"intersect", 7}, {"except", 7},
    // clang-format on
};

constexpr const OperatorSyntax &syntaxOf(ast::Operator op) {
  return operators[static_cast<int>(op)];
}

/// In the order of ast::NodeTest::Kind, whose first member is no node type.
inline constexpr std::string_view nodeTypeNames[] = {"", "node", "text", "comment",
                                                     "processing-instruction"};

constexpr std::string_view spelling(ast::NodeTest::Kind kind) {
  return nodeTypeNames[static_cast<int>(kind)];
}

} // namespace xpathc::syntax
