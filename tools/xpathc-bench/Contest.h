// Times the plans that the strategies give for one query, against each other.
#pragma once

#include "tools/xpathc-bench/Suites.h"
#include "xpathc/Transforms/Cost.h"
#include "xpathc/Transforms/Passes.h"

namespace xpathc::bench {

struct TimedPlan {
  std::string name; ///< Of the first strategy that gives it.
  Estimate estimate;
  double runMs = NAN; ///< NaN if it ran out of time.
};

/// Indexes into a Contest's plans. Strategies that give the same plan share its one measurement.
struct Choices {
  std::vector<size_t> forced; ///< In the order of Strategy.
  size_t automatic = 0;
};

struct Contest {
  std::vector<TimedPlan> plans;
  Choices withLabels;
  Choices withoutLabels;
  Answer answer;

  /// "DIFFERS" or "FAILED", for a reason that went to standard error. There are no times then.
  const char *refusal = nullptr;
};

/// Value queries are left out, as their time is not in their joins.
inline bool dependsOnStrategy(const Query &query) { return query.group != "value"; }

Contest holdContest(const Query &query, const Store &store, const Options &options);

} // namespace xpathc::bench
