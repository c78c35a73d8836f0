// What the optimizer knows of a document, and what it guesses from that.
#pragma once

#include "lib/Transforms/Sample.h"
#include "runtime/Store/Analysis.h"

#include <map>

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

  /// About how many rows of a stream pass these filters on its own columns.
  double filteredSize(const NodeTest &stream, std::span<const Op *const> filters) const {
    return Sample(store_, stream, filters).size();
  }

  /// About how many nodes or rows it gives, each time that it runs.
  double size(const Op *op);

  /// About how many rows a scan of the set has before it.
  double rows(const Op *nodes);

  /// About which share of `from` has a node of `to` on that axis.
  double shareReaching(const Op *from, Axis axis, const Op *to);

  /// About how many nodes a walk looks at from one node.
  double walkLength(const Op &walk);

  /// For each node of a pattern, about how many of its candidates are part of a match.
  std::vector<double> matchesOf(const Op &join);

  /// Notes that a loop's arguments are like the nodes that it runs over.
  void bindArguments(const Op &loop);

private:
  /// A sample of the filtered stream that the set is a part of.
  const Sample &sampleOf(const Op *nodes);
  double partOf(const Op *nodes);
  double pairs(const Sample &above, bool directly, const Sample &below);

  /// About how many nodes of `to` lie on the axis of one node of `from`.
  double reach(const Op *from, Axis axis, const Sample &to, double part);
  double reach(const Op *from, Axis axis, const Op *to) {
    return reach(from, axis, sampleOf(to), partOf(to));
  }

  double walkSize(const Op &walk);
  double joinShare(const Op &join);
  double rowsPerCandidate(const Op &join, uint32_t node);
  double partialJoinSize(const Op &join);
  double estimate(const Op &op);

  const Store &store_;
  const Analysis &analysis_;
  std::unordered_map<const Op *, double> sizes_;
  std::unordered_map<const Op *, const Op *> arguments_;
  std::map<std::pair<NodeTest, const Op *>, Sample> samples_;
  std::map<std::tuple<const Sample *, bool, const Sample *>, double> pairs_;
};

} // namespace xpathc::transforms
