// Derives the type of each value, and the properties of each set of nodes.
#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"

namespace xpathc::ir {
namespace {

Type typeOf(const Literal &literal) {
  if (std::holds_alternative<bool>(literal))
    return Type::Bool;
  return std::holds_alternative<double>(literal) ? Type::Number : Type::String;
}

Type resultTypeOf(const Op &op) {
  switch (op.opcode) {
  case Opcode::Constant:
    return typeOf(op.literal);
  case Opcode::Variable:
  case Opcode::Argument:
    return op.type;
  case Opcode::Holistic:
    return columnNodesOf(op.pattern).size() == 1 ? Type::Nodes : Type::Rows;
  case Opcode::If:
  case Opcode::Memo: {
    Type type = op.regions[0].yielded()->type;
    return holdsNodes(type) ? Type::Nodes : type;
  }
  default:
    return infoOf(op.opcode).result;
  }
}

/// A test that covers both.
NodeTest merged(const NodeTest &left, const NodeTest &right) {
  if (right.kinds == 0 || left.covers(right))
    return left;
  if (left.kinds == 0 || right.covers(left))
    return right;
  return NodeTest::ofKinds(left.kinds | right.kinds);
}

Properties afterStep(const Properties &from, Axis axis, const Properties &candidates) {
  Properties result{.test = candidates.test, .flat = candidates.flat};
  if (axis == Axis::Self) {
    result.flat |= from.flat;
    result.single = from.single;
  } else if (axis == Axis::Child) {
    bool isOneAttribute = result.test.isOneName() && !result.mayBe(childKinds);
    result.flat |= from.flat;
    result.single = from.single && isOneAttribute;
  } else if (axis == Axis::Parent) {
    result.single = from.single;
  } else if (isSiblingAxis(axis)) {
    result.flat |= from.single;
  }
  return result;
}

Properties ofSemiJoin(const Op &op) {
  Properties result = op.input()->properties;
  // The children of nodes that do not nest do not nest either.
  if (op.terms.size() == 1 && !op.terms[0].negated && op.terms[0].axis == Axis::Parent)
    result.flat |= op.operands[1]->properties.flat;
  return result;
}

Properties ofAlternatives(const Properties &left, const Properties &right) {
  return {merged(left.test, right.test), left.flat && right.flat, left.single && right.single,
          left.atomic && right.atomic};
}

Properties propertiesOf(const Op &op) {
  Properties result;
  switch (op.opcode) {
  case Opcode::Context:
  case Opcode::Variable:
    return {};
  case Opcode::Empty:
    return {.test = NodeTest::ofKinds(0), .single = true};
  case Opcode::Stream:
    return {.test = op.test, .single = op.test.kinds == kindSet(NodeKind::Root)};
  case Opcode::ValueLookup:
  case Opcode::KeyLookup:
    return {.test = op.test};
  case Opcode::Id:
    return {.test = NodeTest::ofKinds(kindSet(NodeKind::Element))};
  case Opcode::Holistic:
    return op.operands[columnNodesOf(op.pattern)[0]]->properties;
  case Opcode::SemiJoin:
    return ofSemiJoin(op);
  case Opcode::Walk:
    return afterStep(op.input()->properties, op.axis, {.test = op.test});
  case Opcode::Step:
    return afterStep(op.input()->properties, op.axis, op.operands[1]->properties);
  case Opcode::FlatMap:
    return {.test = op.regions[0].yielded()->properties.test};
  case Opcode::Memo:
    return op.regions[0].yielded()->properties;
  case Opcode::If:
    return ofAlternatives(op.regions[0].yielded()->properties, op.regions[1].yielded()->properties);
  case Opcode::Union:
    result.test.kinds = 0;
    for (const Op *operand : op.operands)
      result.test = merged(result.test, operand->properties.test);
    return result;
  default:
    result = op.input()->properties;
    result.single |= op.is(Opcode::Slice) && op.operands[1] == op.operands[2];
    result.atomic |= op.is(Opcode::DistinctValues);
    return result;
  }
}

} // namespace

void infer(Op &op) {
  op.type = resultTypeOf(op);
  if (!holdsNodes(op.type) && op.type != Type::Index)
    return;
  if (!op.is(Opcode::Argument))
    op.properties = propertiesOf(op);
  Properties &properties = op.properties;
  properties.single |= op.type == Type::Node;
  properties.flat |= op.has(Flag::Flat) || properties.single || !properties.mayBe(parentKinds);
}

void inferArguments(Op &op) {
  if (!isLoop(op))
    return;
  std::vector<RowColumn> columns = columnsOf(*op.input());
  std::vector<Op *> &arguments = op.regions[0].arguments;
  for (size_t index = 0; index < std::min(columns.size(), arguments.size()); ++index) {
    arguments[index]->properties = columns[index].candidates->properties;
    infer(*arguments[index]);
  }
}

} // namespace xpathc::ir
