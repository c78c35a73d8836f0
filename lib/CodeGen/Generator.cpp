// Walks a plan and sends each operator to its family.
#include "lib/CodeGen/Generator.h"

#include "xpathc/IR/OpInfo.h"

namespace xpathc {
namespace codegen {
namespace {

/// The most operators that fuse into one nest of loops. More would run out of registers, and take
/// LLVM more than linear time.
constexpr unsigned maxFusedSize = 24;

bool isBetween(Opcode opcode, Opcode first, Opcode last) {
  return opcode >= first && opcode <= last;
}

bool regionMakesStrings(const ir::Region &region) {
  for (const Op *op : region.ops) {
    if (makesString(*op))
      return true;
    // An inner loop frees its own.
    for (const ir::Region &inner : op->regions)
      if (!isLoop(*op) && regionMakesStrings(inner))
        return true;
  }
  return false;
}

} // namespace

std::shared_ptr<const uint32_t> SlotPool::take() {
  for (const std::shared_ptr<const uint32_t> &slot : slots_)
    if (slot.use_count() == 1)
      return slot;
  return slots_.emplace_back(std::make_shared<const uint32_t>(slots_.size()));
}

Generator::Generator(const ir::Plan &plan, const CodeGenOptions &options, GeneratedCode &code)
    : options(options), uses(plan), bindings(code.manifest),
      counters(bindings, options.count ? &code.counters : nullptr), resultCount("results", 0),
      finished("finished"), shape(code.manifest.shape) {}

void Generator::emitPlan(const ir::Plan &plan) {
  for (const Op *op : plan.body.ops) {
    // Each loop nest loads what it needs just before it, so that nothing stays live for long.
    if (!holdsNodes(op->type) && op->operands.empty() && op->regions.empty()) {
      emit(*op);
    } else if (!holdsNodes(op->type) || shouldStore(*op)) {
      Emitter::current().beginSetup();
      emit(*op);
    }
  }
  flushResults(*this);
  finished.place();
}

void Generator::emitRegion(const ir::Region &region) {
  for (const Op *op : region.ops)
    if (!holdsNodes(op->type) || shouldStore(*op))
      emit(*op);
}

void Generator::emitTurn(const ir::Region &region, std::initializer_list<Value> arguments,
                         const Body &use) {
  for (size_t index = 0; const Value &argument : arguments)
    define(region.arguments[index++], argument);
  std::optional<U64> arenaUsed;
  if (regionMakesStrings(region))
    arenaUsed = frame().get(&Frame::arenaUsed);
  emitRegion(region);
  if (use)
    use();
  if (arenaUsed)
    frame().field(&Frame::arenaUsed).store(*arenaUsed);
}

void Generator::emit(const Op &op) {
  // Rows are always fused into their one user.
  if (op.is(Opcode::Yield) || op.type == ir::Type::Rows)
    return;
  if (op.type == ir::Type::None)
    emitOutput(*this, op);
  else if (isBetween(op.opcode, Opcode::If, Opcode::Memo))
    define(&op, emitBranches(*this, op));
  else if (holdsNodes(op.type))
    define(&op, store(*this, &op));
  else if (op.type == ir::Type::Index)
    define(&op, emitIndex(*this, op));
  else if (isBetween(op.opcode, Opcode::SomePair, Opcode::RunningAt))
    define(&op, emitTableOp(*this, op));
  else if (isStringFunction(op))
    define(&op, emitStringOp(*this, op));
  else
    define(&op, emitScalar(*this, op));
}

bool Generator::shouldStore(const Op &op) {
  if (op.is(Opcode::If) || op.is(Opcode::Memo) || op.is(Opcode::Variable))
    return true;
  if (op.operands.empty() || (isDirectStep(*this, op) && !uses.isUsedInInnerLoop(&op)))
    return false;
  unsigned size = 1;
  for (const Op *operand : op.operands)
    size += fusedSizes_[operand];
  if (uses.isShared(&op) || size > maxFusedSize)
    return true;
  fusedSizes_[&op] = size;
  return false;
}

bool Generator::isStored(const Op *op) const {
  auto found = values_.find(op);
  return found != values_.end() && std::holds_alternative<List>(found->second);
}

bool Generator::isFusedSelection(const Op *op) const {
  return isSelection(*op) && !op->has(Flag::Dense) && !isStored(op);
}

} // namespace codegen

GeneratedCode generateCode(const ir::Plan &plan, llvm::Module &module,
                           const CodeGenOptions &options) {
  GeneratedCode code{describe(plan)};
  codegen::Emitter emitter(module, options.symbol, options.simd);
  codegen::Generator(plan, options, code).emitPlan(plan);
  emitter.finish();
  return code;
}

} // namespace xpathc
