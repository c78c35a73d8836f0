// The xpathc-bench command: one subcommand for each suite.
#include "tools/xpathc-bench/Suites.h"
#include "xpathc/Error.h"

#include <CLI/CLI.hpp>

#include <iostream>

using namespace xpathc::bench;

namespace {

void addSizeOptions(CLI::App &command, WorkloadOptions &options) {
  command.add_option("--size", options.bytes, "About how large the document is, such as 100MB")
      ->transform(CLI::AsSizeValue(true));
  command.add_option("--seed", options.seed, "The same seed gives the same document");
}

void addGeneratorOptions(CLI::App &command, WorkloadOptions &options) {
  command.add_option("--document", options.generator, "The kind of document to generate")
      ->check(CLI::IsMember(generatorNames()));
  addSizeOptions(command, options);
}

void addEffortOptions(CLI::App &suite, Options &options) {
  suite.add_option("--runs", options.effort.runs, "Report the fastest of this many runs")
      ->check(CLI::PositiveNumber);
  suite
      .add_option("--budget", options.effort.budget, "Repeat a query for at most this many seconds")
      ->check(CLI::NonNegativeNumber);
  suite.add_option("--timeout", options.effort.timeout, "Give up on a run after this many seconds")
      ->check(CLI::PositiveNumber);
  suite.add_flag("--tsv", options.tsv, "Print only the queries' figures, separated by tabs");
}

/// One that takes a document and queries from the user.
CLI::App &addSuite(CLI::App &app, const char *name, const char *summary, Options &options) {
  CLI::App &suite = *app.add_subcommand(name, summary);
  addGeneratorOptions(suite, options.workload);
  suite.add_option("--file", options.workload.file, "Use this document, and generate none")
      ->check(CLI::ExistingFile)
      ->excludes("--size", "--seed");
  suite.add_option("--queries", options.workload.queryFile,
                   "One query a line, or TSV with the columns id, query and maybe class and count");
  suite.add_option("--only", options.workload.only, "The ids or classes of the queries to run")
      ->delimiter(',');
  addEffortOptions(suite, options);
  return suite;
}

void addThreadsOption(CLI::App &suite, Options &options) {
  suite.add_option("--threads", options.threads, "For xpathc, which takes all cores by default");
}

CLI::App &addFilterSuite(CLI::App &app, Options &options) {
  CLI::App &suite = *app.add_subcommand("filter", "Time many queries at once, and one by one");
  addGeneratorOptions(suite, options.workload);
  suite.add_option("--counts", options.queryCounts, "How many queries to run together")
      ->delimiter(',')
      ->check(CLI::PositiveNumber);
  suite.add_option("--one-by-one", options.mostOneByOne, "Leave out the loops past this many");
  addEffortOptions(suite, options);
  return suite;
}

/// One that has its own document and query.
CLI::App &addDumpSuite(CLI::App &app, const char *name, const char *summary, Options &options) {
  CLI::App &suite = *app.add_subcommand(name, summary);
  addSizeOptions(suite, options.workload);
  addEffortOptions(suite, options);
  return suite;
}

void addLevelOption(CLI::App &suite, XpathcOptions &xpathc) {
  suite
      .add_option_function<int>(
          "-O", [&](int level) { xpathc.optimizesCode = level == 2; }, "How hard LLVM works")
      ->check(CLI::IsMember({0, 2}))
      ->default_str("2");
}

void addCompilerOptions(CLI::App &suite, XpathcOptions &xpathc) {
  addLevelOption(suite, xpathc);
  suite.add_flag_callback(
      "--no-statistics", [&] { xpathc.statistics = false; }, "Compile for any document");
  suite.add_flag_callback("--no-cpl", [&] { xpathc.primeLabels = false; }, "Use no prime labels");
}

bool runStrategies(const CLI::App &command, const Options &options) {
  if (command.count("--fit") == 0)
    return runStrategySuite(options);
  if (command.count("--document") || command.count("--file") || command.count("--queries"))
    return runFit(options, {options.workload.generator});
  return runFit(options, {"xmark", "random", "zipf"});
}

int run(int argc, char **argv) {
  CLI::App app("Times xpathc beside other XPath engines. A ratio is the peer's figure over ours.");
  app.footer("Where answers differ no time is reported, and the exit status is 1.");
  app.require_subcommand(1);
  app.option_defaults()->always_capture_default();

  Options options;
  CLI::App &queries = addSuite(app, "queries", "Time queries on a loaded document", options);
  addCompilerOptions(queries, options.xpathc);
  queries.add_option("--skip", options.skippedPeers, "Leave out these peers")
      ->delimiter(',')
      ->check(CLI::IsMember({"pugixml", "libxml2"}));

  CLI::App &process = addSuite(app, "process", "Time whole processes, from file to count", options);
  addThreadsOption(process, options);

  CLI::App &strategies = addSuite(app, "strategies", "Time every join strategy", options);
  addLevelOption(strategies, options.xpathc);
  strategies.add_flag("--fit")->description(
      "Fit the cost model's prices, by default on xmark, random and zipf");

  CLI::App &rows = addSuite(app, "rows", "Time row queries beside BaseX", options);
  addCompilerOptions(rows, options.xpathc);
  rows.add_option("--warm-up", options.warmUp, "BaseX repeats a query for this many seconds")
      ->check(CLI::NonNegativeNumber);

  CLI::App &objects = addSuite(app, "objects", "Time object files beside the JIT", options);

  CLI::App &filter = addFilterSuite(app, options);
  CLI::App &stream = addDumpSuite(app, "stream", "Time --stream on a dump, beside lxml", options);
  addThreadsOption(stream, options);
  CLI::App &python = addSuite(app, "python", "Time the Python package beside lxml", options);
  CLI::App &cluster = addDumpSuite(app, "cluster", "Time two Dask workers beside one", options);

  std::string output;
  CLI::App &generate = *app.add_subcommand("generate", "Only write a generated document");
  addGeneratorOptions(generate, options.workload);
  generate.add_option("-o,--output", output, "The file to write")->required();

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError &error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  if (generate) {
    writeDocument(options.workload, output);
    return 0;
  }
  std::pair<const CLI::App &, bool (*)(const Options &)> suites[] = {
      {queries, runQuerySuite},  {process, runProcessSuite}, {rows, runRowSuite},
      {objects, runObjectSuite}, {filter, runFilterSuite},   {stream, runStreamSuite},
      {python, runPythonSuite},  {cluster, runClusterSuite}};
  for (const auto &[command, runSuite] : suites)
    if (command)
      return runSuite(options) ? 0 : 1;
  return runStrategies(strategies, options) ? 0 : 1;
}

} // namespace

int main(int argc, char **argv) {
  try {
    return run(argc, argv);
  } catch (const xpathc::Error &error) {
    std::cerr << error.report();
  } catch (const std::exception &error) {
    std::cerr << "xpathc-bench: error: " << error.what() << '\n';
  }
  return 2;
}
