// Compiles queries to an object file. The JIT loads the same kind of object.
#pragma once

#include "xpathc/Engine/Compiler.h"

namespace xpathc {

enum class Artifact : uint8_t { Llvm, Assembly, Object };

struct NamedQuery {
  std::string symbol;
  const LoweredQuery *query;
};

struct ObjectOptions {
  OptLevel level = OptLevel::O2;
  std::string cpu; ///< One of LLVM's names, "native", or empty for the portable baseline.
  Artifact artifact = Artifact::Object;
  bool hasMain = false;
};

/// Whether dense joins pay in code for this processor, as ObjectOptions names it. They need AVX2,
/// and at -O0 they take longer to compile than they save. Throws Error.
bool suitsDenseJoins(OptLevel level, const std::string &cpu = "native");

/// Each symbol is an `xpathc_query`. Throws Error.
std::string compileObject(std::span<const NamedQuery> queries, const ObjectOptions &options);

/// An object for this process to load, from the cache if that has it.
std::string compileForHost(std::span<const NamedQuery> queries, OptLevel level,
                           const CodeCache *cache);

/// The code that would run in this process, as LLVM's IR or as assembly.
std::string listCode(const LoweredQuery &query, OptLevel level, Artifact artifact);

} // namespace xpathc
