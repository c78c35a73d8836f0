// Generates LLVM IR from a plan.
#pragma once

#include "runtime/Kernels/Manifest.h"
#include "xpathc/IR/Op.h"

#include <map>

namespace llvm {
class Module;
}

namespace xpathc {

struct CodeGenOptions {
  std::string symbol = "xpathc_query";

  /// Search streams and test labels a vector at a time. Such code is slower to compile.
  bool vectorize = true;
};

struct GeneratedCode {
  Manifest manifest;
  std::map<std::string, void *> imports; ///< The runtime functions that it calls.
};

/// What the plan gives, and which parts of a document it reads. The bindings are left out.
Manifest describe(const ir::Plan &plan);

/// Adds to `module` one function of type Entry.
GeneratedCode generateCode(const ir::Plan &plan, llvm::Module &module,
                           const CodeGenOptions &options);

} // namespace xpathc
