// The syntax tree of a query. Names are not yet resolved and types not yet checked.
#pragma once

#include "runtime/Store/Node.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace xpathc::ast {

/// Byte offsets into the query's text.
struct SourceRange {
  uint32_t begin = 0;
  uint32_t end = 0;
};

struct Expr;
using ExprPtr = std::unique_ptr<Expr>;
using ExprList = std::vector<ExprPtr>;

struct Number {
  double value = 0;
};

struct String {
  std::string value;
};

struct Variable {
  std::string name; ///< As written, with its prefix and without the `$`.
};

struct Call {
  std::string name; ///< As written, with its prefix.
  ExprList arguments;
};

/// `-operand`. A run of minus signs is one node, and an even run only converts to a number.
struct Unary {
  bool negates = true;
  ExprPtr operand;
};

/// From the loosest binding to the tightest. The operators on one line bind alike.
enum class Operator : uint8_t {
  // clang-format off
  Or,
  And,
  Equal, NotEqual,
  Less, LessEqual, Greater, GreaterEqual, Is, Before, After,
  Add, Subtract,
  Multiply, Divide, Modulo,
  Union,
  Intersect, Except,
  // clang-format on
};

inline bool isLogical(Operator op) { return op <= Operator::And; }
inline bool comparesValues(Operator op) {
  return op >= Operator::Equal && op <= Operator::GreaterEqual;
}
inline bool comparesNodes(Operator op) { return op >= Operator::Is && op <= Operator::After; }
inline bool isArithmetic(Operator op) { return op >= Operator::Add && op <= Operator::Modulo; }
inline bool combinesSets(Operator op) { return op >= Operator::Union; }

struct Link {
  Operator op = Operator::Or;
  SourceRange range; ///< Of the operator.
  ExprPtr operand;
};

/// Operators that bind alike, applied from the left. A list, so that a long chain is not deep.
struct Chain {
  ExprPtr first;
  std::vector<Link> links; ///< Never empty.
};

struct NodeTest {
  enum class Kind : uint8_t { Name, Node, Text, Comment, Instruction };

  Kind kind = Kind::Node;
  /// For Name: empty for `a`, and "*" for `*:a` and `*`.
  std::string prefix;
  /// For Name, "*" in `p:*` and `*`. For Instruction, the target if one is given.
  std::optional<std::string> localName;
};

/// `axis::test[predicates]`, or `(expression)[predicates]`. Abbreviations are spelled out: `//` is
/// a step `descendant-or-self::node()`, `.` is `self::node()` and `..` is `parent::node()`.
struct Step {
  SourceRange range;
  Axis axis = Axis::Child;
  NodeTest test;
  ExprPtr expression; ///< If set, `axis` and `test` mean nothing.
  ExprList predicates;
};

struct Path {
  bool isAbsolute = false;
  ExprPtr start;           ///< As in `$v/a` or `(a|b)/c`. If null, the root or the context node.
  std::vector<Step> steps; ///< Empty only in `/`.
};

/// `(expression)[predicates]`, `$v[predicates]` or `f()[predicates]`. Parentheses alone leave no
/// node in the tree.
struct Filter {
  ExprPtr base;
  ExprList predicates; ///< Never empty.
};

struct Conditional {
  ExprPtr condition;
  ExprPtr whenTrue;
  ExprPtr whenFalse;
};

struct Clause {
  enum class Kind : uint8_t { For, Let, Where };

  Kind kind = Kind::For;
  SourceRange range;
  std::string variable; ///< Empty for Where.
  ExprPtr expression;
};

/// `for ... let ... where ... return (cells)`, with one clause per variable. Only a whole query.
struct Rows {
  std::vector<Clause> clauses;
  ExprList cells;
};

struct Expr {
  SourceRange range;
  std::variant<Number, String, Variable, Call, Unary, Chain, Path, Filter, Conditional, Rows> node;

  template <class Node> const Node *as() const { return std::get_if<Node>(&node); }
};

} // namespace xpathc::ast
