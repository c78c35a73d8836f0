// What the optimizer knows of a document, and what it guesses from that.
#pragma once

#include "lib/Transforms/Rewrite.h"
#include "runtime/Store/Analysis.h"
#include "runtime/Store/Store.h"

namespace xpathc::transforms {

class Statistics {
public:
  /// Null without a document.
  static std::unique_ptr<Statistics> of(const PassOptions &options);

  explicit Statistics(const Store &store) : store_(store), analysis_(store.analysis()) {}

  const PathSummary &summary() const { return analysis_.summary; }

  /// Whether the analysis covers all the nodes that may pass the test.
  static bool covers(const NodeTest &test) { return (test.kinds & ~Analysis::coveredKinds) == 0; }

  std::vector<NameId> namesOf(const NodeTest &test) const;
  bool mayNest(const NodeTest &test) const;
  bool mayOverflow(const NodeTest &test) const;

  /// The share of a stream's rows, within its range, that pass these filters on its own columns. It
  /// is measured on a sample.
  double passingShare(const NodeTest &stream, std::span<Op *const> filters) const;

  /// About how many nodes the set has.
  double size(const Op *nodes);

  /// About how many rows a scan of the set has before it.
  double rows(const Op *nodes);

private:
  double streamSize(const NodeTest &test) const;
  double filteredSize(const Op *nodes) const;
  double joinShare(const Op &join);
  double estimate(const Op &op);

  const Store &store_;
  const Analysis &analysis_;
  std::unordered_map<const Op *, double> sizes_;
};

} // namespace xpathc::transforms
