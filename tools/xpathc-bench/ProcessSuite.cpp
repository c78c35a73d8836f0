// Times whole processes, from the file to the count: the xpathc command, and one built on pugixml.
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"
#include "xpathc/Engine/Compiler.h"

#include <iostream>

namespace xpathc::bench {
namespace {

/// A query that xpathc refuses passes, so that its command reports the mistake.
bool givesScalar(const Query &query) {
  try {
    return describe(lower({query.text}, {}).plan).shape == ResultShape::Scalar;
  } catch (const Error &) {
    return false;
  }
}

std::string firstLine(const std::string &text) { return text.substr(0, text.find('\n')); }

class ProcessSuite {
public:
  explicit ProcessSuite(const Options &options)
      : options_(options), workload_(options.workload, isXpath) {}

  bool run() {
    Table table({"id", "class", "answer", "results", "xpathc ms", "xpathc MB", "pugixml ms",
                 "pugixml MB", "time ratio", "memory ratio"},
                3);
    for (const Query &query : workload_.queries())
      if (!givesScalar(query))
        table.add(measure(query));
    if (options_.tsv) {
      table.printTsv(std::cout);
      return isComplete_;
    }
    table.printAligned(std::cout << workload_.title() << "\n\n");
    std::cout << "\ngeometric means of " << time_.count() << " ratios: time "
              << formatFigure(time_.value()) << ", memory " << formatFigure(memory_.value())
              << '\n';
    return isComplete_;
  }

private:
  CommandOutcome runXpathc(const Query &query) const {
    std::vector<std::string> command{siblingProgram("xpathc"), "query", "--count", "--no-cache"};
    if (options_.threads)
      command.insert(command.end(), {"--threads", std::to_string(options_.threads)});
    command.insert(command.end(), {"--", query.text, workload_.path()});
    return measureCommand(command, options_.effort);
  }

  /// pugixml is fastest and smallest when it drops blank text and comments, as it does by default.
  /// It keeps them only for a query whose count depends on them.
  CommandOutcome runPugixml(const Query &query, const std::string &expected) const {
    std::vector<std::string> command{siblingProgram("xpathc-bench-pugixml"), query.text,
                                     workload_.path()};
    CommandOutcome outcome = measureCommand(command, options_.effort);
    if (outcome.ending != Ending::Finished || outcome.output == expected)
      return outcome;
    command.emplace_back("--all-nodes");
    return measureCommand(command, options_.effort);
  }

  Table::Row withhold(const Query &query, const char *verdict, const std::string &reason) {
    isComplete_ = false;
    std::cerr << query.id << ": " << reason << '\n';
    return {query.id, query.group, verdict};
  }

  Table::Row measure(const Query &query) {
    CommandOutcome ours = runXpathc(query);
    std::string count = firstLine(ours.output);
    if (ours.ending != Ending::Finished)
      return withhold(query, "FAILED", "xpathc gives no answer. " + count);
    if (query.count && count != std::to_string(*query.count))
      return withhold(query, "DIFFERS",
                      "xpathc finds " + count + ", but the count is " +
                          std::to_string(*query.count));

    CommandOutcome theirs = runPugixml(query, ours.output);
    bool isCompared = theirs.ending == Ending::Finished;
    if (isCompared && theirs.output != ours.output)
      return withhold(query, "DIFFERS",
                      "xpathc finds " + count + ", but pugixml finds " + firstLine(theirs.output));

    Table::Row row{query.id, query.group, isCompared || query.count ? "agreed" : "unchecked",
                   count};
    row.insert(row.end(), {formatFigure(ours.wallMs), formatFigure(ours.peakMegabytes)});
    if (theirs.ending == Ending::TimedOut)
      row.emplace_back("timeout");
    if (!isCompared)
      return row;
    double timeRatio = theirs.wallMs / ours.wallMs;
    double memoryRatio = theirs.peakMegabytes / ours.peakMegabytes;
    time_.add(timeRatio);
    memory_.add(memoryRatio);
    for (double figure : {theirs.wallMs, theirs.peakMegabytes, timeRatio, memoryRatio})
      row.push_back(formatFigure(figure));
    return row;
  }

  const Options &options_;
  Workload workload_;
  GeometricMean time_;
  GeometricMean memory_;
  bool isComplete_ = true;
};

} // namespace

bool runProcessSuite(const Options &options) { return ProcessSuite(options).run(); }

} // namespace xpathc::bench
