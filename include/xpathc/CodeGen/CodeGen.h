// Generates LLVM IR from a plan.
#pragma once

#include "runtime/Kernels/Manifest.h"
#include "runtime/Support/SimdTarget.h"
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

  /// The processor's widest vectors. The code is right with any that it has.
  SimdTarget simd = SimdTarget::Portable;

  /// Count what each operator does, in the frame's `counters`.
  bool count = false;
};

enum class Counter : uint8_t {
  Rows,         ///< That it has given.
  Labels,       ///< That were read from its stream or its list.
  Entries,      ///< That it has kept in stacks, lists and bitmaps.
  Paths,        ///< TwigStackPrime's path solutions.
  UselessPaths, ///< Those that are part of no match.
};

/// The index of each counter that the code has.
using CounterSlots = std::map<std::pair<const ir::Op *, Counter>, uint32_t>;

struct GeneratedCode {
  Manifest manifest;
  CounterSlots counters;
};

/// What the plan gives, and which parts of a document it reads. The bindings are left out.
Manifest describe(const ir::Plan &plan);

/// Adds to `module` one function of type Entry.
GeneratedCode generateCode(const ir::Plan &plan, llvm::Module &module,
                           const CodeGenOptions &options);

} // namespace xpathc
