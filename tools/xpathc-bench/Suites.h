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
  double warmUp = 5;    ///< For how many seconds BaseX repeats a query.
  std::vector<size_t> queryCounts{1, 100, 1000, 25000};
  size_t mostOneByOne = 25000; ///< Past this many queries, only the filter runs.
  bool tsv = false;            ///< Only the table of queries is printed.
};

/// Queries on a loaded document.
bool runQuerySuite(const Options &options);

/// Whole processes, from the file to the count.
bool runProcessSuite(const Options &options);

/// Every join strategy, with and without prime labels, and the planner's choice.
bool runStrategySuite(const Options &options);

/// Prices for the cost model, from the times of every plan on these kinds of document.
bool runFit(const Options &options, const std::vector<std::string> &generators);

/// The code of object files, beside that of the JIT.
bool runObjectSuite(const Options &options);

/// Row queries on a loaded document, beside BaseX.
bool runRowSuite(const Options &options);

/// Many queries at once, beside loops over them.
bool runFilterSuite(const Options &options);

/// A dump that is streamed, beside lxml's iterparse.
bool runStreamSuite(const Options &options);

/// From the file to the results in Python, beside lxml.
bool runPythonSuite(const Options &options);

/// A collection on two Dask workers, beside one.
bool runClusterSuite(const Options &options);

} // namespace xpathc::bench
