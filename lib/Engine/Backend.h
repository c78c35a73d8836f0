// LLVM's optimizer and code generator.
#pragma once

#include "xpathc/Engine/Compiler.h"

namespace xpathc {

enum class Artifact : uint8_t { Llvm, Assembly, Object };

struct BackendOutput {
  GeneratedCode code;
  std::string bytes;
};

/// Compiles for the processor that this runs on. Thread-safe.
BackendOutput runBackend(const ir::Plan &plan, OptLevel level, Artifact artifact,
                         CodeGenOptions options = {});

} // namespace xpathc
