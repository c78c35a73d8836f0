// One plan as machine code, with the results of its last run.
#pragma once

#include "runtime/Kernels/Runner.h"
#include "tools/xpathc-bench/Answer.h"
#include "xpathc/Engine/Compiler.h"

namespace xpathc::bench {

/// Copies the results, as the peers too hand back a set that lasts.
class XpathcQuery final : private ResultSink {
public:
  XpathcQuery(const LoweredQuery &query, OptLevel level);
  XpathcQuery(std::string_view object, const std::string &symbol);

  void bind(const Store &store) { runner_.bind(store); }
  void run();
  Answer answer() const;

private:
  bool takeNodes(std::span<const NodeId> batch) override;
  bool takeRow(std::span<const Cell> cells) override;

  void addNodes(Answer &answer) const;
  void addTuples(Answer &answer) const;
  void addRows(Answer &answer) const;
  void addScalar(Answer &answer) const;

  CompiledQuery compiled_;
  Runner runner_;

  std::vector<NodeId> nodes_;
  std::vector<Cell> cells_; ///< What they pointed to is in `nodes_` and `text_`, in their order.
  std::string text_;
};

} // namespace xpathc::bench
