// LLVM's optimizer and code generator.
#pragma once

#include "xpathc/Engine/ObjectFile.h"

namespace llvm {
class LLVMContext;
class TargetMachine;
} // namespace llvm

namespace xpathc {

/// The wanted level, unless the plan is too large to optimize.
OptLevel levelOf(const ir::Plan &plan, OptLevel wanted);

/// What to compile for if the code is to run here, as ObjectOptions names it.
std::string hostProcessor(OptLevel level);

/// All that the code for a processor depends on. For "native" it has the name and the features.
std::string describeProcessor(const std::string &cpu);

/// Makes one module. Several may work at once.
class Backend {
public:
  /// `cpu` is as in ObjectOptions. Throws Error.
  Backend(OptLevel level, Artifact artifact, const std::string &cpu);
  ~Backend();

  llvm::Module &module() { return *module_; }

  /// Adds a function of type Entry.
  GeneratedCode add(const ir::Plan &plan, CodeGenOptions options = {});

  std::string finish();

private:
  OptLevel level_;
  Artifact artifact_;
  std::unique_ptr<llvm::TargetMachine> machine_;
  std::unique_ptr<llvm::LLVMContext> context_;
  std::unique_ptr<llvm::Module> module_;
};

} // namespace xpathc
