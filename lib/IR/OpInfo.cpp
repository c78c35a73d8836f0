// The signatures of the operators.
#include "xpathc/IR/OpInfo.h"

#include "xpathc/IR/Rows.h"

namespace xpathc::ir {
namespace {

using enum Type;

#define LIST(...) {__VA_ARGS__}

constexpr OpInfo infos[] = {
#define OP(name, mnemonic, result, payload, operands)                                              \
  {mnemonic, result, Payload::payload, LIST operands},
#include "xpathc/IR/Ops.def"
};

std::vector<Type> columnTypesOf(const Op &loop) {
  std::vector<Type> types;
  if (!loop.operands.empty())
    for (RowColumn column : columnsOf(*loop.input()))
      types.push_back(column.grouper ? Nodes : Node);
  return types;
}

} // namespace

const OpInfo &infoOf(Opcode opcode) { return infos[static_cast<int>(opcode)]; }

RegionShape regionShapeOf(const Op &op) {
  switch (op.opcode) {
  case Opcode::Filter:
    return {1, {Node}, Bool};
  case Opcode::PositionFilter:
    return {1, {Node, Number, Number}, Bool};
  case Opcode::FlatMap:
    return {1, {Node}, Nodes};
  case Opcode::KeyTable:
  case Opcode::Running:
    return {1, {Node}, Any};
  case Opcode::ForEachRow:
    return {1, columnTypesOf(op), None};
  case Opcode::If:
    return {2, {}, Any};
  case Opcode::All:
  case Opcode::AnyOf:
    return {RegionShape::anyCount, {}, Bool};
  case Opcode::Memo:
    return {1, {}, Any};
  case Opcode::ForEach:
    return {1, {Node, Number, Number}, None};
  case Opcode::When:
    return {1, {}, None};
  default:
    return {};
  }
}

FlagSet allowedFlagsOf(Opcode opcode) {
  switch (opcode) {
  case Opcode::Stream:
  case Opcode::RangeFilter:
    return {Flag::Flat};
  case Opcode::PathFilter:
    return {Flag::Flat, Flag::Dense};
  case Opcode::LabelFilter:
    return {Flag::Sparse, Flag::Dense};
  case Opcode::SemiJoin:
    return {Flag::Stackless,   Flag::Marks,      Flag::GallopKept,
            Flag::GallopOther, Flag::IfOverflow, Flag::Dense};
  case Opcode::PositionFilter:
    return {Flag::PerParent, Flag::Reverse};
  case Opcode::Slice:
    return {Flag::Reverse};
  case Opcode::KeyTable:
    return {Flag::PerParent, Flag::Numeric};
  case Opcode::Walk:
    return {Flag::Directory};
  case Opcode::PartialJoin:
    return {Flag::Stackless, Flag::ByDescendant, Flag::Secondary, Flag::Outer};
  case Opcode::Holistic:
    return {Flag::TwigStack, Flag::TwigPrime, Flag::IndexTree};
  case Opcode::Running:
    return {Flag::Least, Flag::Greatest};
  default:
    return {};
  }
}

bool isSelection(const Op &op) {
  return isStreamFilter(op) || op.is(Opcode::SemiJoin) || op.is(Opcode::Filter);
}

} // namespace xpathc::ir
