// Optimizes a generated module and turns it into machine code.
#include "lib/Engine/Backend.h"

#include <llvm/Analysis/TargetTransformInfo.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>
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

std::unique_ptr<llvm::TargetMachine> makeMachine(OptLevel level) {
  llvm::SubtargetFeatures features;
  for (const auto &feature : llvm::sys::getHostCPUFeatures())
    features.AddFeature(feature.first(), feature.second);
  return std::unique_ptr<llvm::TargetMachine>(nativeTarget().createTargetMachine(
      llvm::sys::getProcessTriple(), llvm::sys::getHostCPUName(), features.getString(), {},
      llvm::Reloc::PIC_, llvm::CodeModel::Small,
      level == OptLevel::O0 ? llvm::CodeGenOptLevel::None : llvm::CodeGenOptLevel::Default));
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

BackendOutput runBackend(const ir::Plan &plan, OptLevel level, Artifact artifact,
                         CodeGenOptions options) {
  if (countOps(plan) > largestOptimizedPlan)
    level = OptLevel::O0;
  std::unique_ptr<llvm::TargetMachine> machine = makeMachine(level);
  llvm::LLVMContext context;
  context.setDiscardValueNames(artifact == Artifact::Object);
  llvm::Module module("query", context);
  module.setTargetTriple(machine->getTargetTriple().str());
  module.setDataLayout(machine->createDataLayout());

  options.vectorize = level == OptLevel::O2;
  BackendOutput output{generateCode(plan, module, options)};
  verify(module);

  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream out(bytes);
  llvm::legacy::PassManager passes;
  passes.add(llvm::createTargetTransformInfoWrapperPass(machine->getTargetIRAnalysis()));
  addOptimizations(passes, level);
  if (artifact != Artifact::Llvm)
    machine->addPassesToEmitFile(passes, out, nullptr,
                                 artifact == Artifact::Object
                                     ? llvm::CodeGenFileType::ObjectFile
                                     : llvm::CodeGenFileType::AssemblyFile);
  passes.run(module);
  if (artifact == Artifact::Llvm)
    module.print(out, nullptr);
  output.bytes = bytes.str();
  return output;
}

} // namespace xpathc
