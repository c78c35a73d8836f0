// Put the results of a streamed document's batches together.
#pragma once

#include "runtime/Kernels/Runner.h"

namespace xpathc {

/// Hands on the results that no earlier batch had.
class NewResults final : public ResultSink {
public:
  NewResults(const Manifest &manifest, NodeId firstNew, ResultSink &next)
      : firstNew_(manifest.shape == ResultShape::Nodes ? firstNew : rootNode), next_(next) {}

  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell> cells) override { return next_.takeRow(cells); }
  uint64_t limit() const override { return next_.limit(); }

private:
  NodeId firstNew_;
  ResultSink &next_;
};

/// One batch's share of an Aggregate.
class AggregateTerms final : public ResultSink {
public:
  AggregateTerms(Aggregate aggregate, const Store &store) : aggregate_(aggregate), store_(store) {}

  bool takeNodes(std::span<const NodeId> nodes) override;
  bool takeRow(std::span<const Cell>) override { return false; }

private:
  friend class AggregateTotal;

  Aggregate aggregate_;
  const Store &store_;
  uint64_t count_ = 0;
  Column<double> numbers_;
};

class AggregateTotal {
public:
  explicit AggregateTotal(Aggregate aggregate);

  /// The batches must come in document order.
  void add(const AggregateTerms &terms);

  double value() const;

private:
  Aggregate aggregate_;
  uint64_t count_ = 0;
  double total_;
};

} // namespace xpathc
