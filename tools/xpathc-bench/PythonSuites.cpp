// Times the Python package, by scripts that print a count and their own milliseconds.
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"
#include "xpathc/Error.h"

#include <filesystem>
#include <iostream>
#include <sstream>
#include <utility>

namespace xpathc::bench {
namespace {

namespace fs = std::filesystem;

struct Report {
  Ending ending = Ending::Failed;
  std::string count;
  double milliseconds = INFINITY;
};

/// Each run is a new process, so each compiles its query.
Report runScript(const char *script, const std::vector<std::string> &arguments, Effort effort) {
  Report report;
  double spent = 0;
  for (unsigned runs = std::exchange(effort.runs, 1); runs > 0 && spent <= 1000 * effort.budget;
       --runs) {
    CommandOutcome outcome = measureCommand(pythonCommand(script, arguments), effort);
    double milliseconds = 0;
    if (!(std::istringstream(outcome.output) >> report.count >> milliseconds))
      return {outcome.ending == Ending::TimedOut ? Ending::TimedOut : Ending::Failed};
    report.ending = Ending::Finished;
    report.milliseconds = std::min(report.milliseconds, milliseconds);
    spent += milliseconds;
  }
  return report;
}

/// A folder of generated files, for as long as this lives.
class TemporaryCollection {
public:
  TemporaryCollection(WorkloadOptions options, uint64_t fileBytes)
      : path_(fs::temp_directory_path() / "xpathc-bench-XXXXXX") {
    if (!mkdtemp(path_.data()))
      throw Error("cannot create " + path_, "set TMPDIR to a folder that can be written");
    uint64_t count = std::max<uint64_t>(options.bytes / fileBytes, 1);
    options.bytes = fileBytes;
    for (uint64_t number = 0; number < count; ++number, ++options.seed) {
      std::string file = path_ + "/" + std::to_string(number) + ".xml";
      writeDocument(options, file);
      bytes_ += fs::file_size(file);
    }
  }
  TemporaryCollection(const TemporaryCollection &) = delete;

  ~TemporaryCollection() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const std::string &path() const { return path_; }
  uint64_t bytes() const { return bytes_; }

private:
  std::string path_;
  uint64_t bytes_ = 0;
};

} // namespace

bool runPythonSuite(const Options &options) {
  Workload workload(options.workload, isXpath);
  Table table({"id", "class", "answer", "results", "xpathc ms", "lxml ms", "ratio"}, 3);
  GeometricMean mean;
  bool isComplete = true;
  for (const Query &query : workload.queries()) {
    auto run = [&](const char *engine) {
      return runScript("parse_and_query.py", {engine, workload.path(), query.text}, options.effort);
    };
    Report ours = run("xpathc");
    Report theirs = run("lxml");
    if (ours.ending == Ending::Finished && theirs.ending == Ending::TimedOut) {
      table.add({query.id, query.group, "unchecked", ours.count, formatFigure(ours.milliseconds),
                 "timeout"});
    } else if (ours.ending != Ending::Finished || ours.count != theirs.count) {
      table.add({query.id, query.group, "DIFFERS"});
      isComplete = false;
    } else {
      double ratio = theirs.milliseconds / ours.milliseconds;
      mean.add(ratio);
      table.add({query.id, query.group, "agreed", ours.count, formatFigure(ours.milliseconds),
                 formatFigure(theirs.milliseconds), formatFigure(ratio)});
    }
  }
  table.print(options.tsv, workload.title());
  if (!options.tsv)
    std::cout << "\ngeometric mean of " << mean.count() << " ratios: " << formatFigure(mean.value())
              << '\n';
  return isComplete;
}

bool runClusterSuite(const Options &options) {
  constexpr uint64_t fileBytes = 200'000;
  TemporaryCollection files(
      {.generator = "dump", .bytes = options.workload.bytes, .seed = options.workload.seed},
      fileBytes);
  Table table({"workers", "answer", "rows", "ms", "MB/s", "speed-up"}, 2);
  std::optional<Report> alone;
  bool isComplete = true;
  for (const char *workers : {"1", "2"}) {
    Report report = runScript("cluster.py",
                              {workers, std::to_string(options.effort.runs), files.path(),
                               dumpGenerator().queries[0].text},
                              {.runs = 1, .timeout = options.effort.timeout});
    alone = alone.value_or(report);
    if (report.ending != Ending::Finished || report.count != alone->count) {
      table.add({workers, report.ending == Ending::Finished ? "DIFFERS" : "FAILED"});
      isComplete = false;
      continue;
    }
    table.add({workers, "agreed", report.count, formatFigure(report.milliseconds),
               formatFigure(files.bytes() / 1e3 / report.milliseconds),
               formatFigure(alone->milliseconds / report.milliseconds)});
  }
  table.print(options.tsv, std::to_string(files.bytes() / 1'000'000) + " MB in files of 200 kB");
  return isComplete;
}

} // namespace xpathc::bench
