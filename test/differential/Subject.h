// Answers queries with xpathc, in any of the ways that it can be set up.
#pragma once

#include "test/differential/Answer.h"
#include "test/differential/Queries.h"
#include "xpathc/Transforms/Passes.h"

namespace xpathc::differential {

/// None of these may change an answer.
struct Configuration {
  bool optimizesCode = false; ///< -O2, and not -O0.
  bool statistics = false;
  bool primeLabels = false;
  std::optional<Strategy> strategy; ///< None to choose by cost.
  bool projects = false;            ///< The reader keeps only what the query's manifest asks for.
  bool denseJoins = false;
  bool isPortable = false; ///< The code is for any x86-64, and not for this processor.

  static Configuration draw(Random &random);
  std::string describe() const;
};

/// Throws if xpathc refuses the query, if the plan's text does not read back to the same plan, or
/// if a second run differs from the first.
Answer askXpathc(const std::string &document, const Query &query,
                 const Configuration &configuration);

} // namespace xpathc::differential
