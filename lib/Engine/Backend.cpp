// Optimizes a generated module and turns it into machine code.
#include "lib/Engine/Backend.h"

#include <llvm/Analysis/TargetTransformInfo.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>
#include <llvm/TargetParser/X86TargetParser.h>
#include <llvm/Transforms/InstCombine/InstCombine.h>
#include <llvm/Transforms/Scalar.h>
#include <llvm/Transforms/Utils.h>

namespace xpathc {
namespace {

/// LLVM's optimizations take more than linear time in the size of a function.
constexpr size_t largestOptimizedPlan = 400;

size_t countOps(const ir::Plan &plan) {
  size_t count = 0;
  forEachOp(plan.body, [&](const ir::Op &op) { count += 1 + op.terms.size() + op.pattern.size(); });
  return count;
}

const llvm::Target &nativeTarget() {
  static const llvm::Target *target = [] {
    llvm::InitializeNativeTarget();
    llvm::InitializeNativeTargetAsmPrinter();
    std::string problem;
    const llvm::Target *found =
        llvm::TargetRegistry::lookupTarget(llvm::sys::getProcessTriple(), problem);
    if (!found)
      throw Error("LLVM cannot generate code for this machine: " + problem);
    return found;
  }();
  return *target;
}

std::string hostFeatures() {
  llvm::SubtargetFeatures features;
  for (const auto &feature : llvm::sys::getHostCPUFeatures())
    features.AddFeature(feature.first(), feature.second);
  return features.getString();
}

std::string processorNamed(const std::string &cpu) {
  if (cpu == "native")
    return llvm::sys::getHostCPUName().str();
  if (cpu.empty())
    return "generic";
  if (llvm::X86::parseArchX86(cpu, true) == llvm::X86::CK_None)
    throw Error("there is no 64-bit processor called '" + cpu + "'",
                "try native, x86-64-v2, x86-64-v3, x86-64-v4, or a name such as znver4");
  return cpu;
}

std::unique_ptr<llvm::TargetMachine> makeMachine(OptLevel level, const std::string &cpu) {
  return std::unique_ptr<llvm::TargetMachine>(nativeTarget().createTargetMachine(
      llvm::sys::getProcessTriple(), processorNamed(cpu), cpu == "native" ? hostFeatures() : "", {},
      llvm::Reloc::PIC_, llvm::CodeModel::Small,
      level == OptLevel::O0 ? llvm::CodeGenOptLevel::None : llvm::CodeGenOptLevel::Default));
}

SimdTarget simdTargetOf(const llvm::TargetMachine &machine) {
  const llvm::MCSubtargetInfo &processor = *machine.getMCSubtargetInfo();
  if (!machine.getTargetTriple().isX86() || !processor.checkFeatures("+avx2"))
    return SimdTarget::Portable;
  return processor.checkFeatures("+avx512f") ? SimdTarget::Avx512 : SimdTarget::Avx2;
}

/// The generator has already fused, hoisted and vectorized, so these few passes do all that LLVM's
/// full pipeline would, in a fraction of its time.
void addOptimizations(llvm::legacy::PassManager &passes, OptLevel level) {
  if (level == OptLevel::O0)
    return;
  passes.add(llvm::createPromoteMemoryToRegisterPass());
  passes.add(llvm::createCFGSimplificationPass());
  passes.add(llvm::createEarlyCSEPass());
  passes.add(llvm::createInstructionCombiningPass());
  passes.add(llvm::createLICMPass());
  passes.add(llvm::createCFGSimplificationPass());
}

void verify(const llvm::Module &module) {
  std::string problem;
  llvm::raw_string_ostream out(problem);
  if (llvm::verifyModule(module, &out))
    throw Error("internal error: the generated code is invalid: " + problem);
}

} // namespace

void onCompilerOutOfMemory(void (*quit)()) {
  static void (*handler)() = quit;
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { handler(); });
}

OptLevel levelOf(const ir::Plan &plan, OptLevel wanted) {
  return countOps(plan) > largestOptimizedPlan ? OptLevel::O0 : wanted;
}

// Asking the processor for its features, and LLVM's parsing of them, take a tenth of a small run.
bool suitsDenseJoins(OptLevel level, const std::string &cpu) {
  return level == OptLevel::O2 && simdTargetOf(*makeMachine(level, cpu)) != SimdTarget::Portable;
}

std::string hostProcessor([[maybe_unused]] OptLevel level) {
#ifdef __x86_64__
  if (level == OptLevel::O0)
    return __builtin_cpu_supports("x86-64-v3") ? "x86-64-v3" : "x86-64";
#endif
  return "native";
}

std::string describeProcessor(const std::string &cpu) {
  return cpu == "native" ? processorNamed(cpu) + " " + hostFeatures() : cpu;
}

Backend::Backend(OptLevel level, Artifact artifact, const std::string &cpu)
    : level_(level), artifact_(artifact), machine_(makeMachine(level, cpu)),
      context_(std::make_unique<llvm::LLVMContext>()),
      module_(std::make_unique<llvm::Module>("query", *context_)) {
  context_->setDiscardValueNames(artifact == Artifact::Object);
  module_->setTargetTriple(machine_->getTargetTriple().str());
  module_->setDataLayout(machine_->createDataLayout());
}

Backend::~Backend() = default;

GeneratedCode Backend::add(const ir::Plan &plan, CodeGenOptions options) {
  OptLevel level = levelOf(plan, level_);
  options.vectorize = level == OptLevel::O2;
  options.simd = simdTargetOf(*machine_);
  GeneratedCode code = generateCode(plan, *module_, options);
  if (level != level_) {
    llvm::Function *function = module_->getFunction(options.symbol);
    function->addFnAttr(llvm::Attribute::NoInline);
    function->addFnAttr(llvm::Attribute::OptimizeNone);
  }
  return code;
}

std::string Backend::finish() {
  verify(*module_);
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream out(bytes);
  llvm::legacy::PassManager passes;
  passes.add(llvm::createTargetTransformInfoWrapperPass(machine_->getTargetIRAnalysis()));
  addOptimizations(passes, level_);
  if (artifact_ != Artifact::Llvm)
    machine_->addPassesToEmitFile(passes, out, nullptr,
                                  artifact_ == Artifact::Object
                                      ? llvm::CodeGenFileType::ObjectFile
                                      : llvm::CodeGenFileType::AssemblyFile);
  passes.run(*module_);
  if (artifact_ == Artifact::Llvm)
    module_->print(out, nullptr);
  return std::string(bytes);
}

} // namespace xpathc
