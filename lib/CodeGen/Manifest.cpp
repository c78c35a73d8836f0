// Works out what a plan gives, and which parts of a document it reads.
#include "lib/CodeGen/Generator.h"

#include <algorithm>

namespace xpathc::codegen {
namespace {

constexpr KindSet leafKinds = childKinds & ~parentKinds;

/// The nodes whose string values it reads.
std::vector<const Op *> valuesReadBy(const Op &op) {
  switch (op.opcode) {
  case Opcode::StringValue:
  case Opcode::StringJoin:
  case Opcode::Sum:
  case Opcode::Average:
  case Opcode::Min:
  case Opcode::Max:
  case Opcode::Least:
  case Opcode::Greatest:
  case Opcode::DistinctValues:
  case Opcode::ValueTable:
    return {op.input()};
  case Opcode::ValueLookup:
    return {&op};
  case Opcode::SomePair:
    return {op.operands[0], op.operands[1]};
  case Opcode::KeyTable:
  case Opcode::Running:
    return {op.regions[0].yielded()};
  default:
    return {};
  }
}

void addNeeds(const Op &op, Manifest &manifest) {
  Projection &projection = manifest.projection;
  if (op.is(Opcode::Stream) || op.is(Opcode::Walk) || op.is(Opcode::ValueLookup)) {
    projection.textNodes |= (op.test.kinds & leafKinds) != 0;
    projection.attributes |= (op.test.kinds & kindSet(NodeKind::Attribute)) != 0;
    manifest.needsNamespaceNodes |= op.test.kinds == kindSet(NodeKind::Namespace);
  }
  for (const ir::Term &term : op.terms)
    projection.attributes |= term.child.kinds == kindSet(NodeKind::Attribute);
  projection.attributes |= op.is(Opcode::Id);
}

/// The local name of the elements that have all of the nodes' text, or an empty one for any.
/// Nothing if they have no text.
std::optional<std::string> textOwnerOf(const Op *nodes) {
  if (!holdsNodes(nodes->type) || !nodes->properties.mayBe(anyKind & ~attachedKinds))
    return std::nullopt;
  const NodeTest &test = nodes->properties.test;
  return test.kinds == kindSet(NodeKind::Element) ? test.localName : "";
}

void describeOutput(const Op &op, Manifest &manifest) {
  manifest.printedNames.clear();
  for (const Op *value : op.operands) {
    if (std::optional<std::string> owner = textOwnerOf(value))
      manifest.printedNames.push_back(*owner);
    manifest.cells.push_back(cellTypeOf(value));
    manifest.resultKinds |= holdsNodes(value->type) ? value->properties.test.kinds : 0;
  }
  auto isOneNode = [](const Op *value) { return value->type == ir::Type::Node; };
  if (op.is(Opcode::Result))
    manifest.shape = holdsNodes(op.input()->type) ? ResultShape::Nodes : ResultShape::Scalar;
  else
    manifest.shape =
        std::ranges::all_of(op.operands, isOneNode) ? ResultShape::Tuples : ResultShape::Rows;
}

} // namespace

CellType cellTypeOf(const Op *value) {
  if (holdsNodes(value->type))
    return value->properties.atomic ? CellType::Values : CellType::Nodes;
  if (value->type == ir::Type::Bool)
    return CellType::Bool;
  return value->type == ir::Type::Number ? CellType::Number : CellType::String;
}

} // namespace xpathc::codegen

xpathc::Manifest xpathc::describe(const ir::Plan &plan) {
  using namespace codegen;
  Manifest manifest;
  manifest.projection = {.textNodes = false, .text = false, .attributes = false};
  forEachOp(plan.body, [&](const Op &op) {
    addNeeds(op, manifest);
    if (op.is(Opcode::Result) || op.is(Opcode::Emit))
      describeOutput(op, manifest);
  });
  forEachOp(plan.body, [&](const Op &op) {
    for (const Op *nodes : valuesReadBy(op))
      if (std::optional<std::string> owner = textOwnerOf(nodes))
        manifest.projection.addTextOf(*owner);
  });
  if (manifest.needsNamespaceNodes)
    manifest.projection = {};
  return manifest;
}
