// Compiles a plan with counters and runs it.
#include "xpathc/Engine/Profile.h"

#include "lib/Engine/Backend.h"
#include "lib/Engine/Jit.h"
#include "runtime/Kernels/Runner.h"

namespace xpathc {
namespace {

class Discard : public ResultSink {
  bool takeNodes(std::span<const NodeId>) override { return true; }
  bool takeRow(std::span<const Cell>) override { return true; }
};

} // namespace

Profile::Profile(const LoweredQuery &query, const Store &document,
                 const std::map<std::string, std::string> &variables) {
  Backend backend(OptLevel::O0, Artifact::Object, hostProcessor(OptLevel::O0));
  GeneratedCode code = backend.add(query.plan, {.count = true});
  code.manifest.names = query.names;
  slots_ = code.counters;
  counts_.resize(slots_.size());

  LoadedObject loaded(backend.finish());
  Runner runner(reinterpret_cast<Entry>(loaded.addressOf(CodeGenOptions().symbol)), code.manifest);
  runner.bind(document);
  runner.counters = counts_.data();
  Discard sink;
  runner.run(sink, stringVariables(code.manifest, variables));
}

std::optional<uint64_t> Profile::count(const ir::Op &op, Counter counter) const {
  auto slot = slots_.find({&op, counter});
  return slot == slots_.end() ? std::nullopt : std::optional(counts_[slot->second]);
}

} // namespace xpathc
