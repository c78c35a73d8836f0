// Runs the stages of the compiler in order.
#include "xpathc/Engine/Compiler.h"

#include "lib/Engine/Backend.h"
#include "lib/Engine/Jit.h"

namespace xpathc {

OptLevel optLevelFor(uint64_t bytes) {
  // -O2 costs some tens of milliseconds, and saves about one for each 10 MB that a query runs over.
  constexpr uint64_t breakEven = 300'000'000;
  return bytes < breakEven ? OptLevel::O0 : OptLevel::O2;
}

LoweredQuery planQuery(const QueryText &query, const LoweringOptions &lowering,
                       PassOptions passes) {
  LoweredQuery lowered = lower(query, lowering);
  // Namespace nodes change every id, so what is known of the document does not hold with them.
  if (describe(lowered.plan).needsNamespaceNodes)
    passes.document = nullptr;
  optimize(lowered.plan, passes);
  return lowered;
}

std::string listCode(const LoweredQuery &query, OptLevel level, Listing listing) {
  return runBackend(query.plan, level,
                    listing == Listing::Llvm ? Artifact::Llvm : Artifact::Assembly)
      .bytes;
}

CompiledQuery::CompiledQuery(const LoweredQuery &query, OptLevel level) {
  BackendOutput output = runBackend(query.plan, level, Artifact::Object);
  manifest_ = std::move(output.code.manifest);
  manifest_.names = query.names;
  manifest_.columnNames = query.columnNames;
  code_ = std::make_unique<LoadedObject>(output.bytes, CodeGenOptions().symbol,
                                         std::move(output.code.imports));
}

CompiledQuery::~CompiledQuery() = default;

Entry CompiledQuery::entry() const { return code_->entry(); }

} // namespace xpathc
