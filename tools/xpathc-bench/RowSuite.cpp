// Times row queries in xpathc and in BaseX.
#include "tools/xpathc-bench/Basex.h"
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"

#include <iostream>

namespace xpathc::bench {
namespace {

std::string describeSize(uint64_t rows, uint64_t items) {
  return std::to_string(rows) + " rows of " + std::to_string(items) + " items";
}

class RowSuite {
public:
  explicit RowSuite(const Options &options)
      : options_(options), workload_(options.workload, givesRows),
        xpathc_(makeXpathc(options.xpathc)) {}

  bool run() {
    xpathc_->load(workload_.path());
    basex_.load(workload_.path());
    Table table({"id", "answer", "rows", "compile ms", "index ms", "run ms", "BaseX ms", "ratio"},
                2);
    for (const Query &query : workload_.queries())
      table.add(measure(query));
    if (options_.tsv) {
      table.printTsv(std::cout);
      return isComplete_;
    }
    table.printAligned(std::cout << workload_.title() << "\n\n");
    std::cout << "\ngeometric mean of " << mean_.count()
              << " ratios: " << formatFigure(mean_.value()) << '\n';
    return isComplete_;
  }

private:
  Table::Row withhold(const Query &query, const char *verdict, const std::string &reason) {
    isComplete_ = false;
    std::cerr << query.id << ": " << reason << '\n';
    return {query.id, verdict};
  }

  Table::Row measure(const Query &query) {
    QueryOutcome ours = measureQuery(*xpathc_, query.text, options_.effort);
    if (ours.ending != Ending::Finished)
      return withhold(query, "FAILED", "xpathc gives no answer: " + ours.failure);
    std::string size = describeSize(ours.answer.count(), ours.answer.itemCount());
    if (query.count && query.count != ours.answer.count())
      return withhold(query, "DIFFERS",
                      "xpathc finds " + size + ", but the count is " +
                          std::to_string(*query.count));

    BasexOutcome theirs = basex_.measure(query.text, options_.warmUp, options_.effort.timeout);
    if (theirs.ending == Ending::Failed)
      return withhold(query, "FAILED", "BaseX gives no answer: " + theirs.failure);
    bool isCompared = theirs.ending == Ending::Finished;
    std::string theirSize = describeSize(theirs.rows, theirs.items);
    if (isCompared && theirSize != size)
      return withhold(query, "DIFFERS", "xpathc finds " + size + ", but BaseX finds " + theirSize);

    Table::Row row{query.id, isCompared || query.count ? "agreed" : "unchecked",
                   std::to_string(ours.answer.count())};
    for (double milliseconds : {ours.compileMs, ours.bindMs, ours.runMs})
      row.push_back(formatFigure(milliseconds));
    row.push_back(isCompared ? formatFigure(theirs.runMs) : "timeout");
    // BaseX rounds its times to 0.01 ms, so a tiny one gives no ratio.
    if (double ratio = theirs.runMs / ours.runMs; ratio > 0) {
      mean_.add(ratio);
      row.push_back(formatFigure(ratio));
    }
    return row;
  }

  const Options &options_;
  Basex basex_;
  Workload workload_;
  std::unique_ptr<Engine> xpathc_;
  GeometricMean mean_;
  bool isComplete_ = true;
};

} // namespace

bool runRowSuite(const Options &options) { return RowSuite(options).run(); }

} // namespace xpathc::bench
