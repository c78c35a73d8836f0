// Constants, arithmetic, comparisons and conversions, and the values that sets of nodes give.
#include "lib/CodeGen/Generator.h"

#include <cmath>

namespace xpathc::codegen {
namespace {

using ir::Comparison;
using ir::Type;

Value emitConstant(const ir::Literal &value) {
  if (const auto *text = std::get_if<std::string>(&value))
    return literal(*text);
  if (const bool *truth = std::get_if<bool>(&value))
    return Bool(*truth);
  return Number(std::get<double>(value));
}

Value emitVariable(Generator &g, const Op &op) {
  Ptr<const Cell> cell = g.bindings.variable({std::get<std::string>(op.literal), cellTypeOf(&op)});
  if (op.type == Type::String)
    return String{cell.field(&Cell::text).get(&Text::data),
                  cell.field(&Cell::text).get(&Text::size)};
  Number number = cell.get(&Cell::number);
  return op.type == Type::Number ? Value(number) : Value(number != 0);
}

template <class T> Bool compareValues(Comparison comparison, T left, T right) {
  switch (comparison) {
  case Comparison::Equal:
    return left == right;
  case Comparison::NotEqual:
    return left != right;
  case Comparison::Less:
    return left < right;
  case Comparison::LessEqual:
    return left <= right;
  case Comparison::Greater:
    return left > right;
  default:
    return left >= right;
  }
}

Bool emitCompare(Generator &g, const Op &op) {
  const Op *left = op.operands[0];
  const Op *right = op.operands[1];
  if (left->type == Type::String)
    return compareValues(op.comparison, equalStrings(g, op), Bool(true));
  if (left->type == Type::Bool)
    return compareValues(op.comparison, g.valueOf<Bool>(left), g.valueOf<Bool>(right));
  return compareValues(op.comparison, g.valueOf<Number>(left), g.valueOf<Number>(right));
}

Value emitConversion(Generator &g, const Op &op) {
  const Value &input = g.anyValueOf(op.input());
  if (const auto *text = std::get_if<String>(&input))
    return op.type == Type::Bool ? Value(text->size != 0) : Value(RUNTIME(parse_number)(*text));
  if (const auto *number = std::get_if<Number>(&input))
    return op.type == Type::Bool ? Value(number->apply(Unary::Abs) > 0)
                                 : Value(RUNTIME(format_number)(g.frame(), *number));
  Bool truth = std::get<Bool>(input);
  if (op.type == Type::Number)
    return truth.to<double>();
  String yes = literal("true");
  String no = literal("false");
  return String{select(truth, yes.data, no.data), select(truth, yes.size, no.size)};
}

Number emitArithmetic(Generator &g, const Op &op) {
  auto left = g.valueOf<Number>(op.operands.front());
  auto right = g.valueOf<Number>(op.operands.back());
  switch (op.opcode) {
  case Opcode::Add:
    return left + right;
  case Opcode::Subtract:
    return left - right;
  case Opcode::Multiply:
    return left * right;
  case Opcode::Divide:
    return left / right;
  case Opcode::Modulo:
    return RUNTIME(modulo)(left, right);
  case Opcode::Negate:
    return left.apply(Unary::Negate);
  case Opcode::Floor:
    return left.apply(Unary::Floor);
  case Opcode::Ceiling:
    return left.apply(Unary::Ceiling);
  case Opcode::Abs:
    return left.apply(Unary::Abs);
  default:
    return RUNTIME(round)(left);
  }
}

/// The string that `read` gives for the first node, or the empty string.
String ofFirstNode(Generator &g, const Op &op, const std::function<String(const Node &)> &read) {
  if (op.input()->isNodeAtHand())
    return read(g.valueOf<Node>(op.input()));
  StringVar value;
  withFirst(g, op.input(), [&](const Node &node) { value.set(read(node)); });
  return *value;
}

String emitNodeString(Generator &g, const Op &op) {
  return ofFirstNode(g, op, [&](const Node &node) {
    if (op.is(Opcode::LocalName))
      return RUNTIME(local_name)(g.bindings.frameWithNodes(), node.id);
    if (op.is(Opcode::QualifiedName))
      return RUNTIME(qualified_name)(g.bindings.frameWithNodes(), node.id);
    if (op.is(Opcode::NamespaceUri))
      return RUNTIME(namespace_uri)(g.bindings.frameWithNodes(), node.id);
    return stringValueOf(g, op.input(), node);
  });
}

Bool emitLang(Generator &g, const Op &op) {
  Var<bool> matches("matches", false);
  withFirst(g, op.input(), [&](const Node &attribute) {
    String declared = stringValueOf(g, op.input(), attribute);
    matches.set(RUNTIME(is_language)(declared, g.valueOf<String>(op.operands[1])) != 0);
  });
  return *matches;
}

/// One more number folded into an aggregate. Min and max keep a NaN, which least and greatest skip.
Number fold(Opcode opcode, Number total, Number number, Bool isFirst) {
  if (opcode == Opcode::Sum || opcode == Opcode::Average)
    return total + number;
  Bool isBetter =
      opcode == Opcode::Min || opcode == Opcode::Least ? number < total : number > total;
  if (opcode == Opcode::Min || opcode == Opcode::Max)
    return select(isBetter | isFirst | (number != number), number, total);
  return select(isBetter | (total != total), number, total);
}

Number emitAggregate(Generator &g, const Op &op) {
  bool adds = op.is(Opcode::Sum) || op.is(Opcode::Average);
  Var<double> total("total", adds ? 0 : NAN);
  Var<uint32_t> seen("seen", 0);
  forEach(g, op.input(), [&](const Node &node) {
    Number number = RUNTIME(parse_number)(stringValueOf(g, op.input(), node));
    total.set(fold(op.opcode, *total, number, *seen == 0));
    seen.add(1);
  });
  return op.is(Opcode::Average) ? *total / (*seen).to<double>() : *total;
}

} // namespace

String stringValueOf(Generator &g, const Op *nodes, const Node &node) {
  KindSet kinds = nodes->properties.test.kinds;
  if (g.options.vectorize)
    g.bindings.prefetchValues(node, kinds);
  return g.bindings.stringValue(node, kinds);
}

Value emitScalar(Generator &g, const Op &op) {
  switch (op.opcode) {
  case Opcode::Constant:
    return emitConstant(op.literal);
  case Opcode::Variable:
    return emitVariable(g, op);
  case Opcode::Compare:
    return emitCompare(g, op);
  case Opcode::Not:
    return !g.valueOf<Bool>(op.input());
  case Opcode::ToBool:
  case Opcode::ToNumber:
  case Opcode::ToString:
    return emitConversion(g, op);
  case Opcode::Count:
    return count(g, op.input()).to<double>();
  case Opcode::Exists:
    return exists(g, op.input());
  case Opcode::Rank: {
    U32 id = firstId(g, op.input());
    return select(id != noNode, id.to<double>(), NAN);
  }
  case Opcode::StringValue:
  case Opcode::LocalName:
  case Opcode::QualifiedName:
  case Opcode::NamespaceUri:
    return emitNodeString(g, op);
  case Opcode::Lang:
    return emitLang(g, op);
  case Opcode::StringJoin: {
    Range nodes = rangeOf(g, op.input());
    return RUNTIME(string_join)(g.frame(), nodes.list.start.at(nodes.first), nodes.size(),
                                g.valueOf<String>(op.operands[1]));
  }
  default:
    return holdsNodes(op.input()->type) ? emitAggregate(g, op) : emitArithmetic(g, op);
  }
}

} // namespace xpathc::codegen
