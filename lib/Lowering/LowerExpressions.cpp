// Lowers literals, operators and function calls, with XPath's conversion and comparison rules.
#include "lib/Lowering/Functions.h"
#include "lib/Lowering/Lowerer.h"
#include "runtime/Store/TagTable.h"

namespace xpathc::lowering {

using ast::Operator;
using ir::Comparison;
using ir::Opcode;
using ir::Type;

namespace {

Opcode arithmeticOpcode(Operator op) {
  constexpr Opcode opcodes[] = {Opcode::Add, Opcode::Subtract, Opcode::Multiply, Opcode::Divide,
                                Opcode::Modulo};
  return opcodes[static_cast<int>(op) - static_cast<int>(Operator::Add)];
}

/// The type in which two scalars are compared (XPath 1.0, section 3.4).
Type comparisonType(Comparison comparison, Type left, Type right) {
  if (comparison > Comparison::NotEqual)
    return Type::Number;
  for (Type type : {Type::Bool, Type::Number})
    if (left == type || right == type)
      return type;
  return Type::String;
}

} // namespace

std::optional<Comparison> comparisonOf(Operator op) {
  if (!comparesValues(op))
    return std::nullopt;
  return static_cast<Comparison>(static_cast<int>(op) - static_cast<int>(Operator::Equal));
}

Op *Lowerer::lower(const ast::Expr &expression, const Focus &focus) {
  auto lowerAny = [&]<class Node>(const Node &node) -> Op * {
    if constexpr (std::is_same_v<Node, ast::Rows>)
      return nullptr; // The grammar allows rows only as the whole query.
    else
      return lowerNode(node, expression, focus);
  };
  return std::visit(lowerAny, expression.node);
}

Op *Lowerer::lowerAs(Type type, const ast::Expr &expression, const Focus &focus) {
  if (type == Type::Nodes || type == Type::Any)
    return lower(expression, focus);

  // Remembering each node's answer keeps nested predicates from taking exponential time.
  const Facts &facts = factsOf(expression);
  bool dependsOnNodeAlone = !facts.usesPosition && !facts.usesSize && !facts.usesRow;
  if (focus.repeats && facts.navigates && dependsOnNodeAlone && type != Type::String) {
    auto compute = [&] { return lowerAs(type, expression, {focus.node}); };
    return b_.branches(Opcode::Memo, {focus.node}, {compute});
  }
  if (type == Type::Bool && facts.type == Type::Nodes)
    return lowerExistence(expression, focus);
  return b_.convert(lower(expression, focus), type);
}

Op *Lowerer::lowerNode(const ast::Number &number, const ast::Expr &, const Focus &) {
  return b_.constant(number.value);
}

Op *Lowerer::lowerNode(const ast::String &string, const ast::Expr &, const Focus &) {
  return b_.constant(string.value);
}

Op *Lowerer::lowerNode(const ast::Variable &variable, const ast::Expr &whole, const Focus &) {
  if (const ast::Clause *clause = checker_.binderOf(variable))
    return bindings_.at(clause);
  return b_.create(
      {.opcode = Opcode::Variable, .type = factsOf(whole).type, .literal = variable.name});
}

Op *Lowerer::lowerNode(const ast::Unary &unary, const ast::Expr &, const Focus &focus) {
  Op *number = lowerAs(Type::Number, *unary.operand, focus);
  return unary.negates ? b_.create(Opcode::Negate, {number}) : number;
}

Op *Lowerer::lowerNode(const ast::Chain &chain, const ast::Expr &, const Focus &focus) {
  Operator first = chain.links[0].op;
  if (isLogical(first))
    return lowerLogic(chain, focus);
  if (isArithmetic(first))
    return lowerArithmetic(chain, focus);

  auto lowerOperand = [&](const ast::Expr &operand) {
    Type type = factsOf(operand).type;
    return lowerAs(type, operand, focus);
  };
  std::vector<Op *> values{lowerOperand(*chain.first)};
  for (const ast::Link &link : chain.links) {
    Op *operand = lowerOperand(*link.operand);
    if (first == Operator::Union)
      values.push_back(operand);
    else
      values[0] = combine(link.op, values[0], operand);
  }
  return first == Operator::Union ? b_.create(Opcode::Union, std::move(values)) : values[0];
}

Op *Lowerer::lowerLogic(const ast::Chain &chain, const Focus &focus) {
  std::vector<ir::Builder::PlainBody> operands;
  operands.emplace_back([&] { return lowerAs(Type::Bool, *chain.first, focus); });
  for (const ast::Link &link : chain.links)
    operands.emplace_back([&] { return lowerAs(Type::Bool, *link.operand, focus); });
  return b_.branches(chain.links[0].op == Operator::And ? Opcode::All : Opcode::AnyOf, {},
                     operands);
}

Op *Lowerer::lowerArithmetic(const ast::Chain &chain, const Focus &focus) {
  Op *value = lowerAs(Type::Number, *chain.first, focus);
  for (const ast::Link &link : chain.links) {
    Op *operand = lowerAs(Type::Number, *link.operand, focus);
    value = b_.create(arithmeticOpcode(link.op), {value, operand});
  }
  return value;
}

Op *Lowerer::combine(Operator op, Op *left, Op *right) {
  if (std::optional<Comparison> comparison = comparisonOf(op))
    return compare(*comparison, left, right);
  if (op == Operator::Intersect || op == Operator::Except)
    return b_.semiJoin(left, Axis::Self, right, op == Operator::Except);

  Comparison order = op == Operator::Is       ? Comparison::Equal
                     : op == Operator::Before ? Comparison::Less
                                              : Comparison::Greater;
  Op *leftRank = b_.create(Opcode::Rank, {left});
  return b_.compare(order, leftRank, b_.create(Opcode::Rank, {right}));
}

Op *Lowerer::compare(Comparison comparison, Op *left, Op *right) {
  if (holdsNodes(left->type) && holdsNodes(right->type))
    return b_.compare(comparison, left, right, Opcode::SomePair);
  if (holdsNodes(right->type))
    return compare(mirrored(comparison), right, left);
  if (holdsNodes(left->type) && right->type == Type::Bool)
    left = b_.convert(left, Type::Bool);

  Type type = comparisonType(comparison, left->type, right->type);
  right = b_.convert(right, type);
  auto compareWithRight = [&](Op *value) {
    return b_.compare(comparison, b_.convert(value, type), right);
  };
  return holdsNodes(left->type) ? b_.someValue(left, compareWithRight) : compareWithRight(left);
}

Op *Lowerer::lowerNode(const ast::Conditional &conditional, const ast::Expr &whole,
                       const Focus &focus) {
  Type type = factsOf(whole).type;
  return b_.branches(Opcode::If, {lowerAs(Type::Bool, *conditional.condition, focus)},
                     {[&] { return lowerAs(type, *conditional.whenTrue, focus); },
                      [&] { return lowerAs(type, *conditional.whenFalse, focus); }});
}

std::vector<Op *> Lowerer::lowerArguments(const ast::Call &call, const Focus &focus) {
  const Function &function = *findFunction(call.name);
  std::vector<Op *> arguments;
  for (const ast::ExprPtr &argument : call.arguments)
    arguments.push_back(lowerAs(function.parameter(arguments.size()), *argument, focus));
  if (arguments.size() == function.maxArguments)
    return arguments;

  Type type = function.parameter(0);
  if (function.missing == Function::Default::ContextNode)
    arguments.push_back(type == Type::Nodes ? focus.node : b_.convert(focus.node, type));
  else if (function.missing == Function::Default::EmptyString)
    arguments.push_back(b_.constant(std::string()));
  return arguments;
}

Op *Lowerer::lowerNode(const ast::Call &call, const ast::Expr &, const Focus &focus) {
  using enum Function::Form;
  const Function &function = *findFunction(call.name);
  if (function.form == Exists || function.form == Empty) {
    const ast::Expr &argument = *call.arguments[0];
    Op *exists = factsOf(argument).type == Type::Nodes ? lowerAs(Type::Bool, argument, focus)
                                                       : b_.constant(true);
    return function.form == Exists ? exists : b_.create(Opcode::Not, {exists});
  }

  std::vector<Op *> arguments = lowerArguments(call, focus);
  auto findIds = [&](Op *ids) { return b_.create(Opcode::Id, {b_.convert(ids, Type::String)}); };
  switch (function.form) {
  case Conversion:
    return arguments[0];
  case Position:
    return focus.position;
  case Last:
    return focus.size;
  case True:
  case False:
    return b_.constant(function.form == True);
  case Id:
    return holdsNodes(arguments[0]->type) ? fromEachNode(arguments[0], findIds)
                                          : findIds(arguments[0]);
  case Lang:
    return lowerLang(arguments[0], focus);
  default:
    return b_.create(function.opcode, std::move(arguments));
  }
}

/// Tests ancestor-or-self::*[@xml:lang][1]/@xml:lang.
Op *Lowerer::lowerLang(Op *language, const Focus &focus) {
  NodeTest test = NodeTest::named(NodeKind::Attribute, "lang");
  test.space = xmlNamespaceUri;
  Op *attributes = b_.stream(test);
  Op *owners = b_.walk(attributes, Axis::Parent, NodeTest::ofKinds(kindSet(NodeKind::Element)));
  Op *enclosing = b_.step(focus.node, Axis::AncestorOrSelf, owners);
  Op *one = b_.constant(1.0);
  Op *nearest = b_.create(Opcode::Slice, {enclosing, one, one}, {ir::Flag::Reverse});
  return b_.create(Opcode::Lang, {b_.step(nearest, Axis::Child, attributes), language});
}

} // namespace xpathc::lowering
