// From the text of a query to machine code.
#pragma once

#include "runtime/Kernels/Frame.h"
#include "xpathc/CodeGen/CodeGen.h"
#include "xpathc/Lowering/Lowering.h"
#include "xpathc/Transforms/Passes.h"

#include <memory>

namespace xpathc {

class CodeCache;

enum class OptLevel : uint8_t { O0, O2 };

/// LLVM cannot recover from running out of memory, and aborts unless this has given it a function
/// to call instead. That must end the process.
void onCompilerOutOfMemory(void (*quit)());

/// The level at which compiling and running take least together, for this many bytes of XML in
/// all, counting each run.
OptLevel optLevelFor(uint64_t bytes);

/// Parses, lowers and optimizes. Without a strategy it takes the one whose plan costs least, or
/// without a document the one that is never far behind. Throws Error.
LoweredQuery planQuery(const QueryText &query, const LoweringOptions &lowering, PassOptions passes,
                       std::optional<Strategy> strategy = std::nullopt);

/// What a query gives and reads, with the names of its columns.
Manifest describe(const LoweredQuery &query);

/// Adds what the text says and the plan does not.
Manifest withNames(Manifest manifest, const LoweredQuery &query);

/// Machine code in this process, which is freed with it. Any number of Runners may share it.
class CompiledQuery {
public:
  CompiledQuery(const LoweredQuery &query, OptLevel level, const CodeCache *cache = nullptr);

  /// One of the queries in an object file.
  CompiledQuery(std::string_view object, const std::string &symbol);
  ~CompiledQuery();

  Entry entry() const { return entry_; }
  const Manifest &manifest() const { return manifest_; }

private:
  Entry entry_;
  Manifest manifest_;
  std::unique_ptr<class LoadedObject> code_;
};

} // namespace xpathc
