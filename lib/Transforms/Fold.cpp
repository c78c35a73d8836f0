// Folds constants, and whatever an empty set decides.
#include "lib/Transforms/Rewrite.h"

#include "runtime/Kernels/Numbers.h"

#include <algorithm>
#include <cmath>

namespace xpathc::transforms {
namespace {

using ir::Literal;

bool isEmpty(const Op *op) { return op->is(Opcode::Empty); }

bool isConstant(const Op *op) { return op->is(Opcode::Constant); }

std::optional<Literal> foldNumbers(Opcode opcode, double left, double right) {
  switch (opcode) {
  case Opcode::Add:
    return left + right;
  case Opcode::Subtract:
    return left - right;
  case Opcode::Multiply:
    return left * right;
  case Opcode::Divide:
    return left / right;
  case Opcode::Negate:
    return -left;
  case Opcode::Floor:
    return std::floor(left);
  case Opcode::Ceiling:
    return std::ceil(left);
  case Opcode::ToBool:
    return std::abs(left) > 0;
  case Opcode::ToString:
    return formatNumber(left);
  default:
    return std::nullopt;
  }
}

/// For an operator whose operands are all constants.
std::optional<Literal> foldConstants(const Op &op) {
  if (const auto *number = op.input()->constant<double>())
    return foldNumbers(op.opcode, *number, *op.operands.back()->constant<double>());
  if (const bool *truth = op.input()->constant<bool>(); truth && op.is(Opcode::Not))
    return !*truth;
  const auto *text = op.input()->constant<std::string>();
  if (text && op.is(Opcode::ToNumber))
    return parseNumber(*text);
  if (text && op.is(Opcode::ToBool))
    return !text->empty();
  if (!op.is(Opcode::Concat))
    return std::nullopt;
  std::string joined;
  for (const Op *part : op.operands)
    joined += *part->constant<std::string>();
  return joined;
}

/// For an operator whose first operand is the empty set.
Op *foldOnEmpty(const Op &op, Builder &b) {
  switch (op.opcode) {
  case Opcode::Count:
  case Opcode::Sum:
    return b.constant(0.0);
  case Opcode::Exists:
    return b.constant(false);
  case Opcode::StringValue:
    return b.constant(std::string());
  case Opcode::Memo:
  case Opcode::Holistic:
    return nullptr;
  default:
    return op.type == ir::Type::Nodes ? op.input() : nullptr;
  }
}

Op *foldSemiJoin(Op &join, Builder &b) {
  for (size_t index = join.terms.size(); index-- > 0;) {
    if (!isEmpty(join.operands[index + 1]))
      continue;
    if (join.terms[index].negated)
      return join.input();
    join.terms.erase(join.terms.begin() + index);
    join.operands.erase(join.operands.begin() + index + 1);
  }
  return join.terms.empty() ? b.create(Opcode::Empty) : nullptr;
}

Op *foldUnion(Op &op, Builder &b) {
  std::erase_if(op.operands, isEmpty);
  if (op.operands.empty())
    return b.create(Opcode::Empty);
  return op.operands.size() == 1 ? op.input() : nullptr;
}

Op *foldFilter(const Op &filter, Builder &b) {
  const bool *holds = filter.regions[0].yielded()->constant<bool>();
  if (!holds)
    return nullptr;
  return *holds ? filter.input() : b.create(Opcode::Empty);
}

Op *foldOp(Op &op, Builder &b) {
  if (op.is(Opcode::Union))
    return foldUnion(op, b);
  if (op.operands.empty())
    return nullptr;
  if (isEmpty(op.input()))
    return foldOnEmpty(op, b);
  if (std::ranges::all_of(op.operands, isConstant) && op.regions.empty() && isScalar(op.type))
    if (std::optional<Literal> value = foldConstants(op))
      return b.constant(*value);

  switch (op.opcode) {
  case Opcode::SemiJoin:
    return foldSemiJoin(op, b);
  case Opcode::Filter:
  case Opcode::PositionFilter:
    return foldFilter(op, b);
  case Opcode::Step:
    return op.properties.test.kinds == 0 ? b.create(Opcode::Empty) : nullptr;
  case Opcode::Walk:
    return op.axis == Axis::Self && op.test.covers(op.input()->properties.test) ? op.input()
                                                                                : nullptr;
  case Opcode::Not:
    return op.input()->is(Opcode::Not) ? op.input()->input() : nullptr;
  default:
    return nullptr;
  }
}

} // namespace

void fold(ir::Plan &plan, const PassOptions &) { rewrite(plan, foldOp); }

} // namespace xpathc::transforms
