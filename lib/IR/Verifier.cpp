// The rules that every plan obeys, between any two passes.
#include "xpathc/IR/Verifier.h"

#include "xpathc/Error.h"
#include "xpathc/IR/Axes.h"
#include "xpathc/IR/OpInfo.h"
#include "xpathc/IR/Rows.h"

#include <algorithm>
#include <unordered_set>

namespace xpathc::ir {
namespace {

bool accepts(Type wanted, Type given) {
  if (wanted == Type::Any)
    return given != Type::None;
  return wanted == given || (wanted == Type::Nodes && given == Type::Node);
}

bool isValue(const Op *op) { return holdsNodes(op->type) || isScalar(op->type); }

std::string checkOperands(const Op &op) {
  std::span<const Type> wanted = infoOf(op.opcode).operands;
  wanted = wanted.first(std::ranges::find(wanted, Type::None) - wanted.begin());
  bool repeats = !wanted.empty() && wanted.back() == Type::More;
  wanted = wanted.first(wanted.size() - repeats);
  if (op.operands.size() < wanted.size() || (op.operands.size() > wanted.size() && !repeats))
    return "takes " + std::to_string(wanted.size()) + (repeats ? " or more" : "") + " operands";

  for (size_t index = 0; index < op.operands.size(); ++index) {
    Type type = wanted[std::min(index, wanted.size() - 1)];
    if (!accepts(type, op.operands[index]->type))
      return "cannot take " + spelling(op.operands[index]->type) + " as operand " +
             std::to_string(index + 1);
  }
  return {};
}

std::string checkRegion(const Region &region, const RegionShape &shape) {
  if (!std::ranges::equal(region.arguments, shape.arguments, {}, &Op::type))
    return "has a region with the wrong arguments";
  bool yields = shape.yields != Type::None;
  for (const Op *op : region.ops) {
    if (op->is(Opcode::Yield) && (!yields || op != region.ops.back()))
      return "has a misplaced yield";
    if (yields && op->type == Type::None && !op->is(Opcode::Yield))
      return "has a region that writes output";
  }
  if (yields && (region.ops.empty() || !region.ops.back()->is(Opcode::Yield)))
    return "has a region that does not end in a yield";
  if (yields && !accepts(shape.yields, region.yielded()->type))
    return "has a region that yields " + spelling(region.yielded()->type);
  return {};
}

std::string checkFlags(const Op &op) {
  for (size_t index = 0; index < std::size(flagNames); ++index) {
    auto flag = static_cast<Flag>(index);
    if (op.has(flag) && !allowedFlagsOf(op.opcode).has(flag))
      return "cannot be " + std::string(flagNames[index]);
  }
  return {};
}

std::string checkAxis(Axis axis) {
  if (axis == Axis::Attribute || axis == Axis::Namespace)
    return "reaches attributes and namespaces through the child axis";
  return {};
}

std::string checkSemiJoin(const Op &op) {
  if (op.terms.size() + 1 != op.operands.size())
    return "needs one axis for each operand after the first";
  for (const Term &term : op.terms)
    if (std::string problem = checkAxis(term.axis); !problem.empty())
      return problem;
  if (op.has(Flag::Dense) && !canJoinDensely(op))
    return "cannot be dense with these terms";
  if (op.has(Flag::Stackless) && !canMergeWithoutStack(op))
    return "cannot be stackless: its parents may nest";
  return {};
}

std::string checkStreamFilter(const Op &op) {
  const Op *source = op.input();
  while (isStreamFilter(*source))
    source = source->input();
  if (!source->is(Opcode::Stream))
    return "must apply directly to a stream";
  if (!op.is(Opcode::RangeFilter) &&
      source->properties.mayBe(anyKind & ~parentKinds & ~kindSet(NodeKind::Attribute)))
    return "needs a stream of elements or attributes";
  if (op.is(Opcode::RangeFilter) && op.ranges.size() != 1)
    return "takes one range";
  if (!std::ranges::all_of(op.terms, &NodeTest::isOneName, &Term::child))
    return "can only test for whole names";
  return {};
}

std::string checkStep(const Op &op) {
  const Op *candidates = op.operands[1];
  if (isSiblingAxis(op.axis))
    return candidates->is(Opcode::SiblingIndex) ? "" : "needs a sibling_index on this axis";
  if (isReverse(op.axis))
    return candidates->is(Opcode::NestingIndex) ? "" : "needs a nesting_index on this axis";
  return holdsNodes(candidates->type) ? checkAxis(op.axis) : "needs nodes on this axis";
}

std::string checkCompare(const Op &op) {
  Type type = op.input()->type;
  if (!isScalar(type) || type != op.operands[1]->type)
    return "needs two scalars of one type";
  return op.comparison <= Comparison::NotEqual || type == Type::Number ? "" : "orders numbers only";
}

std::string checkKeyUse(const Op &op) {
  if (!op.input()->is(Opcode::KeyTable))
    return "needs a key_table";
  bool wantsGroups = op.is(Opcode::KeyReaches) && isSiblingAxis(op.axis);
  if (op.input()->has(Flag::PerParent) != wantsGroups)
    return "needs a per_parent table on the sibling axes, and only there";
  return op.is(Opcode::KeyLookup) || isOrderAxis(op.axis) ? "" : "needs an order axis";
}

std::string checkRunning(const Op &op) {
  Type yields = op.regions[0].yielded()->type;
  if (yields != Type::Number && !holdsNodes(yields))
    return "needs a number, or nodes to read numbers from";
  if (isAncestorAxis(op.axis))
    return yields == Type::Number ? "" : "needs a number on the ancestor axes";
  return isOrderAxis(op.axis) ? "" : "needs an order axis or an ancestor axis";
}

std::string checkMemo(const Op &op) {
  bool isKept = op.type == Type::Bool || op.type == Type::Number || op.type == Type::Table ||
                (op.type == Type::Nodes && op.properties.single);
  return isKept ? "" : "keeps a bool, a number, a table or a single node";
}

class PlanVerifier {
public:
  void verify(const Region &region) {
    visible_.insert(region.arguments.begin(), region.arguments.end());
    for (const Op *op : region.ops) {
      for (const Op *operand : op->operands)
        report(*op, visible_.contains(operand) ? "" : "uses a value that is not in scope");
      for (const Region &inner : op->regions)
        verify(inner);
      report(*op, checkSignature(*op));
      report(*op, checkRules(*op));
      visible_.insert(op);
    }
    for (const std::vector<Op *> *ops : {&region.arguments, &region.ops})
      for (const Op *op : *ops)
        visible_.erase(op);
  }

private:
  static void report(const Op &op, const std::string &problem) {
    if (!problem.empty())
      throw Error("invalid IR: " + std::string(infoOf(op.opcode).mnemonic) + " " + problem);
  }

  std::unordered_set<const Op *> visible_;
};

} // namespace

bool canJoinDensely(const Op &semiJoin) {
  if (semiJoin.terms.size() != 1 || semiJoin.has(Flag::IfOverflow))
    return false;
  Axis axis = semiJoin.terms[0].axis;
  auto hasSiblings = [](const Op *nodes) { return nodes->properties.areAllChildren(); };
  if (isSiblingAxis(axis))
    return std::ranges::all_of(semiJoin.operands, hasSiblings);
  return axis == Axis::Child || axis == Axis::Parent || isDescendantAxis(axis) ||
         isAncestorAxis(axis);
}

bool canMergeWithoutStack(const Op &semiJoin) {
  for (size_t index = 0; index < semiJoin.terms.size(); ++index) {
    Axis axis = semiJoin.terms[index].axis;
    if (axis == Axis::Child && !semiJoin.input()->properties.flat)
      return false;
    if (axis == Axis::Parent && !semiJoin.operands[index + 1]->properties.flat)
      return false;
  }
  return true;
}

std::string checkSignature(const Op &op) {
  if (std::string problem = checkOperands(op); !problem.empty())
    return problem;
  RegionShape shape = regionShapeOf(op);
  bool isCountRight = shape.count == RegionShape::anyCount ? !op.regions.empty()
                                                           : shape.count == std::ssize(op.regions);
  if (!isCountRight)
    return "has the wrong number of regions";
  for (const Region &region : op.regions)
    if (std::string problem = checkRegion(region, shape); !problem.empty())
      return problem;
  return checkFlags(op);
}

std::string checkRules(const Op &op) {
  switch (op.opcode) {
  case Opcode::Argument:
    return "stands only at the head of a region";
  case Opcode::SemiJoin:
    return checkSemiJoin(op);
  case Opcode::RangeFilter:
  case Opcode::PathFilter:
  case Opcode::LabelFilter:
    return checkStreamFilter(op);
  case Opcode::Match:
  case Opcode::Holistic:
  case Opcode::PartialJoin:
    return checkRows(op);
  case Opcode::ForEachRow:
    return hasHiddenColumn(*op.input()) ? "cannot take the rows of a by_descendant join" : "";
  case Opcode::KeyTable:
    return holdsNodes(op.regions[0].yielded()->type) ||
                   op.regions[0].yielded()->type == Type::String
               ? ""
               : "needs nodes or a string as keys";
  case Opcode::Walk:
    return checkAxis(op.axis);
  case Opcode::Step:
    return checkStep(op);
  case Opcode::Compare:
    return checkCompare(op);
  case Opcode::KeyReaches:
  case Opcode::KeyLookup:
    return checkKeyUse(op);
  case Opcode::Running:
    return checkRunning(op);
  case Opcode::RunningAt:
    return op.input()->is(Opcode::Running) ? "" : "needs a running";
  case Opcode::TableHas:
    return op.comparison <= Comparison::NotEqual ? "" : "takes eq or ne";
  case Opcode::ToBool:
  case Opcode::ToNumber:
  case Opcode::ToString:
    return isScalar(op.input()->type) && op.input()->type != op.type ? "" : "needs another scalar";
  case Opcode::Substring:
    return op.operands.size() <= 3 ? "" : "takes 2 or 3 operands";
  case Opcode::Variable:
    return isValue(&op) && std::holds_alternative<std::string>(op.literal)
               ? ""
               : "needs a name and the type of a value";
  case Opcode::If:
    return isValue(&op) && accepts(op.type, op.regions[1].yielded()->type)
               ? ""
               : "needs two branches that yield values of one type";
  case Opcode::Memo:
    return checkMemo(op);
  case Opcode::Result:
  case Opcode::Emit:
    return std::ranges::all_of(op.operands, isValue) ? "" : "takes nodes and scalars";
  default:
    return {};
  }
}

void verify(const Plan &plan) {
  PlanVerifier().verify(plan.body);
  const std::vector<Op *> &ops = plan.body.ops;
  bool endsInOutput = !ops.empty() && ops.back()->type == Type::None;
  if (!endsInOutput || ops.back()->is(Opcode::Yield) ||
      std::ranges::count(ops, Type::None, &Op::type) != 1)
    throw Error("invalid IR: a plan must end in the one operator that writes its output");
}

} // namespace xpathc::ir
