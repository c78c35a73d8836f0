// A few nodes that stand for a stream.
#pragma once

#include "lib/Transforms/Rewrite.h"
#include "runtime/Store/PrimeIndex.h"
#include "runtime/Store/Store.h"

namespace xpathc::transforms {

/// Evenly spaced nodes of a stream that pass some filters on its own columns.
class Sample {
public:
  /// Any of `filters` that is no range, path or label filter is passed over.
  Sample(const Store &store, const NodeTest &test, std::span<const Op *const> filters);

  std::span<const NodeId> nodes() const { return nodes_; }

  /// How many rows are within the range filters.
  double rows() const { return rows_; }

  /// About how many of those pass. A sample with no match does not show that there is none.
  double size() const {
    return rows_ * std::max<double>(nodes_.size(), 0.5) / std::max(tried_, 1U);
  }

  /// Whether any node, in the sample or not, passes.
  bool admits(NodeId node) const;

private:
  struct Clause {
    const Op *filter;
    std::vector<Divisor> divisors;
  };

  void sampleTable();
  bool passes(uint32_t row) const;

  const NodeTable &table_;
  const uint8_t *matches_;
  Stream stream_; ///< Cut down to the range. Left empty where building it would cost too much.
  std::vector<Clause> clauses_;
  std::vector<NodeId> nodes_;
  double rows_ = 0;
  uint32_t tried_ = 0;
};

} // namespace xpathc::transforms
