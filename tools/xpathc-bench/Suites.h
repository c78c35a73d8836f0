// The suites. Each prints its figures, and returns false if it had to withhold any.
#pragma once

#include "tools/xpathc-bench/Measure.h"
#include "tools/xpathc-bench/Workload.h"

namespace xpathc::bench {

struct Options {
  WorkloadOptions workload;
  Effort effort;
  XpathcOptions xpathc;
  std::vector<std::string> skippedPeers;
  unsigned threads = 0; ///< For the xpathc command. 0 leaves the choice to it.
  bool tsv = false;     ///< Only the table of queries is printed.
};

/// Queries on a loaded document.
bool runQuerySuite(const Options &options);

/// Whole processes, from the file to the count.
bool runProcessSuite(const Options &options);

} // namespace xpathc::bench
