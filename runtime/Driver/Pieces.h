// Runs a query on one document in pieces, on many threads, and puts the output back in order.
#pragma once

#include "runtime/Driver/QueryDriver.h"
#include "runtime/Xml/RecordCutter.h"

namespace xpathc {

struct PieceJob {
  const Manifest *description = nullptr; ///< Of the whole query, with any aggregate.

  /// The code for each batch. It is called by many threads.
  std::function<Program()> program;
  const std::map<std::string, std::string> *variables = nullptr;

  PrintOptions printing;
  uint64_t limit = UINT64_MAX;
  uint64_t firstCutAfter = 0; ///< See CutOptions.
};

struct PieceOutcome {
  uint64_t results = 0;
  std::vector<Error> hints;
  double runMs = 0; ///< Summed over the batches.
};

/// The records that it takes to print results in this way.
const RecordPlan &recordsToPrint(const StreamPlan &plan, const PrintOptions &printing);

/// Writes to `out` just what one run on the whole document would, and flushes it after each batch.
/// `outcome` counts the results as they go out. Throws Error, which may come after some.
void streamQuery(const PieceJob &job, std::unique_ptr<ByteSource> source, const std::string &path,
                 ReadOptions reading, Writer &out, PieceOutcome &outcome);

/// The same for a document that is at hand. Divisible code runs in `partCount` parts at once.
void queryInParts(const PieceJob &job, const Store &store, unsigned partCount, Writer &out,
                  PieceOutcome &outcome);

/// How many parts are worth their threads, for code that is bound to a document.
unsigned partCountFor(const Manifest &manifest, const Runner &bound, bool prints, unsigned threads);

} // namespace xpathc
