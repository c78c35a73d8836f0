// Creates operators, with their regions, types and properties.
#include "xpathc/IR/Builder.h"

#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"

#include <utility>

namespace xpathc::ir {

Op *Builder::create(Op op, std::span<const Body> bodies) {
  Op *created = plan_.allocate(std::move(op));
  created->regions.resize(bodies.size());
  for (size_t index = 0; index < bodies.size(); ++index) {
    Region &region = created->regions[index];
    for (Type type : regionShapeOf(*created).arguments)
      region.arguments.push_back(plan_.allocate({.opcode = Opcode::Argument, .type = type}));
    inferArguments(*created);

    std::vector<Op *> *outer = std::exchange(ops_, &region.ops);
    if (Op *yielded = bodies[index](region.arguments))
      create(Opcode::Yield, {yielded});
    ops_ = outer;
  }
  infer(*created);
  append(created);
  return created;
}

Op *Builder::create(Opcode opcode, std::vector<Op *> operands, FlagSet flags) {
  return create({.opcode = opcode, .operands = std::move(operands), .flags = flags});
}

Op *Builder::loop(Opcode opcode, Op *nodes, const NodeBody &body, FlagSet flags) {
  Body region = [&](Arguments arguments) { return body(arguments[0]); };
  return create({.opcode = opcode, .operands = {nodes}, .flags = flags}, {&region, 1});
}

Op *Builder::branches(Opcode opcode, std::vector<Op *> operands,
                      const std::vector<PlainBody> &bodies) {
  std::vector<Body> regions;
  regions.reserve(bodies.size());
  for (const PlainBody &body : bodies)
    regions.emplace_back([&](Arguments) { return body(); });
  return create({.opcode = opcode, .operands = std::move(operands)}, regions);
}

Op *Builder::constant(Literal value) {
  return create({.opcode = Opcode::Constant, .literal = std::move(value)});
}

Op *Builder::stream(NodeTest test) {
  if (test.kinds == 0)
    return create(Opcode::Empty);
  return create({.opcode = Opcode::Stream, .test = std::move(test)});
}

Op *Builder::semiJoin(Op *kept, Axis axis, Op *other, bool negated) {
  return create(
      {.opcode = Opcode::SemiJoin, .operands = {kept, other}, .terms = {{negated, axis}}});
}

Op *Builder::walk(Op *from, Axis axis, NodeTest test) {
  if (test.kinds == 0)
    return create(Opcode::Empty);
  return create(
      {.opcode = Opcode::Walk, .operands = {from}, .axis = axis, .test = std::move(test)});
}

Op *Builder::compare(Comparison comparison, Op *left, Op *right, Opcode opcode) {
  return create({.opcode = opcode, .operands = {left, right}, .comparison = comparison});
}

Op *Builder::step(Op *from, Axis axis, Op *candidates) {
  if (isSiblingAxis(axis))
    candidates = create(Opcode::SiblingIndex, {candidates});
  else if (isReverse(axis))
    candidates = create(Opcode::NestingIndex, {candidates});
  return create({.opcode = Opcode::Step, .operands = {from, candidates}, .axis = axis});
}

Op *Builder::convert(Op *value, Type type) {
  if (holdsNodes(value->type))
    value = create(type == Type::Bool ? Opcode::Exists : Opcode::StringValue, {value});
  if (value->type == type)
    return value;
  if (type == Type::Bool)
    return create(Opcode::ToBool, {value});
  return create(type == Type::Number ? Opcode::ToNumber : Opcode::ToString, {value});
}

Op *Builder::someValue(Op *nodes, const std::function<Op *(Op *value)> &test) {
  auto testNode = [&](Op *node) { return test(create(Opcode::StringValue, {node})); };
  if (nodes->type == Type::Node)
    return testNode(nodes);
  return create(Opcode::Exists, {loop(Opcode::Filter, nodes, testNode)});
}

} // namespace xpathc::ir
