// Times whole processes that stream a dump: the xpathc command, and a script on lxml's iterparse.
#include "tools/xpathc-bench/Suites.h"
#include "tools/xpathc-bench/Table.h"

#include <filesystem>

namespace xpathc::bench {

bool runStreamSuite(const Options &options) {
  Workload workload(
      {.generator = "dump", .bytes = options.workload.bytes, .seed = options.workload.seed},
      isXpath);
  double megabytes = std::filesystem::file_size(workload.path()) / 1e6;

  std::vector<std::string> ours{siblingProgram("xpathc"), "--stream", "--no-cache", "--format",
                                "text"};
  if (options.threads)
    ours.insert(ours.end(), {"--threads", std::to_string(options.threads)});
  ours.insert(ours.end(), {workload.queries()[0].text, workload.path()});
  std::pair<std::string, CommandOutcome> outcomes[] = {
      {"xpathc", measureCommand(ours, options.effort)},
      {"lxml", measureCommand(pythonCommand("iterparse.py", {workload.path()}), options.effort)}};

  const CommandOutcome &first = outcomes[0].second;
  Table table({"engine", "answer", "seconds", "MB/s", "peak MB", "ratio"}, 2);
  bool isComplete = true;
  for (const auto &[engine, outcome] : outcomes) {
    if (outcome.ending != Ending::Finished || outcome.outputHash != first.outputHash) {
      table.add({engine, outcome.ending == Ending::Finished ? "DIFFERS" : "FAILED"});
      isComplete = false;
      continue;
    }
    double seconds = outcome.wallMs / 1000;
    table.add({engine, "agreed", formatFigure(seconds), formatFigure(megabytes / seconds),
               formatFigure(outcome.peakMegabytes), formatFigure(outcome.wallMs / first.wallMs)});
  }
  table.print(options.tsv, workload.title());
  return isComplete;
}

} // namespace xpathc::bench
