// How a query can run on one batch of a document at a time.
#pragma once

#include "runtime/Store/PathPattern.h"
#include "xpathc/Error.h"

namespace xpathc {

/// The elements that a query must see whole.
struct RecordPlan {
  std::vector<PathPattern> paths;

  /// If one of them is the whole document: why, and where in the query.
  std::string obstacle;
  Place place;

  bool canStream() const { return obstacle.empty(); }

  Error refusal() const {
    return {
        place, "the query cannot be streamed: " + obstacle,
        "it must stay within records: name them, as in //item for //* or parent::item for '..', "
        "and take the first few with --limit"};
  }
};

/// A function around the whole query. Its argument runs on the batches, and the runtime folds the
/// nodes in document order, so that a sum is rounded as it is in one run.
enum class Aggregate : uint8_t { None, Count, Sum, Average, Min, Max };

struct StreamPlan {
  RecordPlan toFind{.obstacle = "it was compiled without a plan for that"};
  RecordPlan toPrint = toFind; ///< With the content of the results.
  Aggregate aggregate = Aggregate::None;
};

} // namespace xpathc
