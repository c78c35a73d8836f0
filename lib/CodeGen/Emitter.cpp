// Turns the emitter's calls into LLVM instructions.
#include "lib/CodeGen/Emitter.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/IntrinsicsX86.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

namespace xpathc::codegen {
namespace {

thread_local Emitter *currentEmitter = nullptr;

llvm::Type *typeOf(llvm::IRBuilder<> &builder, Shape shape) {
  llvm::Type *types[] = {builder.getInt1Ty(),  builder.getInt8Ty(),  builder.getInt16Ty(),
                         builder.getInt32Ty(), builder.getInt64Ty(), builder.getDoubleTy(),
                         builder.getPtrTy()};
  llvm::Type *scalar = types[static_cast<int>(shape.scalar)];
  return shape.lanes ? llvm::FixedVectorType::get(scalar, shape.lanes) : scalar;
}

llvm::Instruction::BinaryOps opcodeOf(Binary operation, bool isFloating) {
  using llvm::Instruction;
  constexpr Instruction::BinaryOps floating[] = {Instruction::FAdd, Instruction::FSub,
                                                 Instruction::FMul, Instruction::FDiv};
  constexpr Instruction::BinaryOps integral[] = {
      Instruction::Add, Instruction::Sub, Instruction::Mul, Instruction::UDiv, Instruction::And,
      Instruction::Or,  Instruction::Xor, Instruction::Shl, Instruction::LShr};
  auto index = static_cast<int>(operation);
  return isFloating ? floating[index] : integral[index];
}

llvm::CmpInst::Predicate predicateOf(Binary operation, bool isFloating) {
  using llvm::CmpInst;
  constexpr CmpInst::Predicate floating[] = {CmpInst::FCMP_OEQ, CmpInst::FCMP_UNE,
                                             CmpInst::FCMP_OLT, CmpInst::FCMP_OLE};
  constexpr CmpInst::Predicate integral[] = {CmpInst::ICMP_EQ, CmpInst::ICMP_NE, CmpInst::ICMP_ULT,
                                             CmpInst::ICMP_ULE};
  int index = static_cast<int>(operation) - static_cast<int>(Binary::Equal);
  return isFloating ? floating[index] : integral[index];
}

/// AVX2 permutes eight words, so each half of the result is picked from both halves of `values`.
llvm::Value *permuteByHalves(llvm::IRBuilder<> &builder, llvm::Value *values,
                             llvm::Value *indexes) {
  constexpr int lanes[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  auto half = [&](llvm::Value *whole, size_t first) {
    return builder.CreateShuffleVector(whole, llvm::ArrayRef(lanes).slice(first, 8));
  };
  auto pick = [&](llvm::Value *wanted) {
    auto from = [&](size_t first) {
      return builder.CreateIntrinsic(llvm::Intrinsic::x86_avx2_permd, {},
                                     {half(values, first), wanted});
    };
    llvm::Value *isHigh =
        builder.CreateICmpSGT(wanted, llvm::ConstantInt::get(wanted->getType(), 7));
    llvm::Value *high = from(8);
    return builder.CreateSelect(isHigh, high, from(0));
  };
  llvm::Value *low = pick(half(indexes, 0));
  return builder.CreateShuffleVector(low, pick(half(indexes, 8)), lanes);
}

llvm::Value *permuteByLanes(llvm::IRBuilder<> &builder, llvm::Value *values, llvm::Value *indexes) {
  llvm::Value *result = values;
  for (unsigned lane = 0; lane < 16; ++lane) {
    llvm::Value *index = builder.CreateExtractElement(indexes, lane);
    result = builder.CreateInsertElement(result, builder.CreateExtractElement(values, index), lane);
  }
  return result;
}

} // namespace

struct Emitter::State {
  explicit State(llvm::Module &module) : module(module), builder(module.getContext()) {}

  llvm::Module &module;
  llvm::IRBuilder<> builder;
  llvm::Function *function = nullptr;
  Block setup = nullptr;
  SimdTarget simd = SimdTarget::Portable;
};

Emitter::Emitter(llvm::Module &module, const std::string &symbol, SimdTarget simd)
    : state_(std::make_unique<State>(module)) {
  llvm::IRBuilder<> &builder = state_->builder;
  auto *type = llvm::FunctionType::get(builder.getVoidTy(), {builder.getPtrTy()}, false);
  state_->function = llvm::Function::Create(type, llvm::Function::ExternalLinkage, symbol, module);
  // The runtime's exceptions unwind through it.
  state_->function->setUWTableKind(llvm::UWTableKind::Sync);
  state_->simd = simd;
  argument()->setName("frame");
  builder.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "entry", state_->function));
  currentEmitter = this;
  beginSetup();
}

Emitter::~Emitter() { currentEmitter = nullptr; }

Emitter &Emitter::current() { return *currentEmitter; }

Emitter::Value Emitter::argument() const { return state_->function->getArg(0); }

Emitter::Value Emitter::integer(Shape shape, uint64_t value) {
  llvm::Type *type = typeOf(state_->builder, shape);
  return value ? llvm::ConstantInt::get(type, value) : llvm::Constant::getNullValue(type);
}

Emitter::Value Emitter::number(double value) {
  return llvm::ConstantFP::get(state_->builder.getDoubleTy(), value);
}

Emitter::Value Emitter::bytes(std::string_view content) {
  return state_->builder.CreateGlobalString(content, "literal");
}

Emitter::Value Emitter::binary(Binary operation, Value left, Value right) {
  bool isFloating = left->getType()->isDoubleTy();
  if (operation >= Binary::Equal)
    return state_->builder.CreateCmp(predicateOf(operation, isFloating), left, right);
  return state_->builder.CreateBinOp(opcodeOf(operation, isFloating), left, right);
}

Emitter::Value Emitter::unary(Unary operation, Value operand) {
  llvm::IRBuilder<> &builder = state_->builder;
  switch (operation) {
  case Unary::Not:
    return builder.CreateNot(operand);
  case Unary::Negate:
    return builder.CreateFNeg(operand);
  case Unary::Floor:
    return builder.CreateUnaryIntrinsic(llvm::Intrinsic::floor, operand);
  case Unary::Ceiling:
    return builder.CreateUnaryIntrinsic(llvm::Intrinsic::ceil, operand);
  case Unary::Abs:
    return builder.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, operand);
  case Unary::TrailingZeros:
    return builder.CreateBinaryIntrinsic(llvm::Intrinsic::cttz, operand, builder.getTrue());
  case Unary::LaneBits:
    break;
  }
  unsigned lanes = llvm::cast<llvm::FixedVectorType>(operand->getType())->getNumElements();
  return builder.CreateZExt(builder.CreateBitCast(operand, builder.getIntNTy(lanes)),
                            builder.getInt32Ty());
}

Emitter::Value Emitter::select(Value condition, Value whenTrue, Value whenFalse) {
  return state_->builder.CreateSelect(condition, whenTrue, whenFalse);
}

Emitter::Value Emitter::convert(Value value, Shape shape) {
  llvm::IRBuilder<> &builder = state_->builder;
  llvm::Type *type = typeOf(builder, shape);
  if (value->getType()->isDoubleTy())
    return builder.CreateIntrinsic(type, llvm::Intrinsic::fptoui_sat, {value});
  return type->isDoubleTy() ? builder.CreateUIToFP(value, type)
                            : builder.CreateZExtOrTrunc(value, type);
}

Emitter::Value Emitter::splat(Value value, unsigned lanes) {
  return state_->builder.CreateVectorSplat(lanes, value);
}

Emitter::Value Emitter::words(std::span<const uint32_t> constants) {
  return llvm::ConstantDataVector::get(state_->module.getContext(),
                                       llvm::ArrayRef(constants.data(), constants.size()));
}

Emitter::Value Emitter::permute(Value values, Value indexes) {
  llvm::IRBuilder<> &builder = state_->builder;
  if (state_->simd == SimdTarget::Avx512)
    return builder.CreateIntrinsic(llvm::Intrinsic::x86_avx512_permvar_si_512, {},
                                   {values, indexes});
  return state_->simd == SimdTarget::Avx2 ? permuteByHalves(builder, values, indexes)
                                          : permuteByLanes(builder, values, indexes);
}

Emitter::Value Emitter::gather(Value pointer, Value indexes) {
  llvm::IRBuilder<> &builder = state_->builder;
  Value addresses = builder.CreateGEP(builder.getInt32Ty(), pointer, indexes);
  return builder.CreateMaskedGather(indexes->getType(), addresses, llvm::Align(4));
}

Emitter::Value Emitter::allocate(size_t count, Shape shape, std::string_view name) {
  llvm::BasicBlock &entry = state_->function->getEntryBlock();
  llvm::IRBuilder<> builder(entry.getTerminator());
  llvm::Type *type = typeOf(builder, shape);
  return builder.CreateAlloca(count > 1 ? llvm::ArrayType::get(type, count) : type, nullptr, name);
}

Emitter::Value Emitter::offset(Value pointer, size_t stride, Value index) {
  llvm::IRBuilder<> &builder = state_->builder;
  return builder.CreateGEP(llvm::ArrayType::get(builder.getInt8Ty(), stride), pointer,
                           builder.CreateZExt(index, builder.getInt64Ty()));
}

Emitter::Value Emitter::load(Shape shape, Value pointer) {
  llvm::Type *type = typeOf(state_->builder, shape);
  // Vectors start at any row, and words of text at any byte.
  return state_->builder.CreateAlignedLoad(type, pointer, llvm::Align(1));
}

void Emitter::store(Value value, Value pointer) { state_->builder.CreateStore(value, pointer); }

void Emitter::prefetch(Value pointer) {
  llvm::IRBuilder<> &builder = state_->builder;
  Value forReading = builder.getInt32(0);
  Value intoAllCaches = builder.getInt32(3);
  Value asData = builder.getInt32(1);
  builder.CreateIntrinsic(llvm::Intrinsic::prefetch, {pointer->getType()},
                          {pointer, forReading, intoAllCaches, asData});
}

std::vector<Emitter::Value> Emitter::call(const Import &function,
                                          std::span<const Value> arguments) {
  llvm::IRBuilder<> &builder = state_->builder;
  llvm::SmallVector<llvm::Type *> parameters;
  for (Value argument : arguments)
    parameters.push_back(argument->getType());
  llvm::SmallVector<llvm::Type *> parts;
  for (Shape shape : function.result)
    parts.push_back(typeOf(builder, shape));
  llvm::Type *result = parts.empty() ? builder.getVoidTy() : parts[0];
  if (parts.size() > 1)
    result = llvm::StructType::get(builder.getContext(), parts);

  llvm::FunctionCallee callee = state_->module.getOrInsertFunction(
      function.name, llvm::FunctionType::get(result, parameters, false));
  Value value = builder.CreateCall(callee, llvm::ArrayRef(arguments.data(), arguments.size()));
  if (parts.size() <= 1)
    return {value};
  return {builder.CreateExtractValue(value, 0), builder.CreateExtractValue(value, 1)};
}

Emitter::Block Emitter::newBlock(std::string_view name) {
  return llvm::BasicBlock::Create(state_->module.getContext(), name);
}

void Emitter::enter(Block block) {
  if (!state_->builder.GetInsertBlock()->getTerminator())
    state_->builder.CreateBr(block);
  block->insertInto(state_->function);
  state_->builder.SetInsertPoint(block);
}

void Emitter::jump(Block target) {
  state_->builder.CreateBr(target);
  enter(newBlock("unreachable"));
}

void Emitter::branch(Value condition, Block whenTrue, Block whenFalse, Likelihood likelihood) {
  llvm::MDNode *weights = nullptr;
  if (likelihood == Likelihood::Rare)
    weights = llvm::MDBuilder(state_->module.getContext()).createUnlikelyBranchWeights();
  state_->builder.CreateCondBr(condition, whenTrue, whenFalse, weights);
}

void Emitter::finish() {
  state_->builder.CreateRetVoid();
  llvm::EliminateUnreachableBlocks(*state_->function);
}

void Emitter::beginSetup() {
  enter(state_->setup = newBlock("setup"));
  enter(newBlock("run"));
}

void Emitter::inSetup(const std::function<void()> &body) {
  llvm::IRBuilderBase::InsertPointGuard guard(state_->builder);
  state_->builder.SetInsertPoint(state_->setup->getTerminator());
  body();
}

} // namespace xpathc::codegen
