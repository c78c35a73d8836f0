// `xpathc query`: loads each input, compiles the query once, runs it and prints.
#include "runtime/Input/ByteSource.h"
#include "runtime/Store/Analysis.h"
#include "runtime/Xml/Reader.h"
#include "tools/xpathc/Options.h"

#include <chrono>
#include <cmath>
#include <cstdio>
#include <set>

#include <sys/stat.h>
#include <unistd.h>

namespace xpathc::tool {
namespace {

/// Analyzing a document takes longer than one run of most queries without statistics. Below this
/// size it takes less than the simpler plan saves in compiling.
constexpr uint64_t largestAnalyzedForOneRun = 1 << 20;

class Stopwatch {
public:
  double milliseconds() const {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start_)
        .count();
  }

private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Timing {
  uint64_t results = 0;
  double load = 0;
  double compile = 0;
  double firstRun = 0;
  double fastestRun = 0;
};

class QueryCommand {
public:
  explicit QueryCommand(const Options &options)
      : options_(options), out_(STDOUT_FILENO),
        format_(options.count ? Format::None : options.format), work_(estimateWork(options)) {
    bool isCheap = options.repeat > 1 || (work_ > 0 && work_ <= largestAnalyzedForOneRun);
    specializes_ = options.statistics.value_or(options.inputs.size() <= 1 && isCheap);
  }

  ExitStatus run() {
    plan(nullptr);
    Manifest description = describe(planned_.plan);
    if (options_.count && description.shape == ResultShape::Scalar)
      throw Error("--count counts nodes or rows, but the query gives one value",
                  "leave --count out");
    projection_ = projectionToPrint(description, format_);

    bool failed = false;
    for (const std::string &input :
         options_.inputs.empty() ? std::vector<std::string>{"-"} : options_.inputs)
      failed |= !runOn(input);
    if (options_.timing)
      std::fprintf(
          stderr,
          R"({"results":%ju,"load_ms":%.4f,"compile_ms":%.4f,"first_run_ms":%.4f,"run_ms":%.4f})"
          "\n",
          uintmax_t{timing_.results}, timing_.load, timing_.compile, timing_.firstRun,
          timing_.fastestRun);
    return failed ? Failed : timing_.results ? Found : NotFound;
  }

private:
  /// Returns false after reporting a bad input.
  bool runOn(const std::string &input) {
    std::unique_ptr<Store> store;
    try {
      store = load(input);
    } catch (const Error &error) {
      std::fputs(error.report().c_str(), stderr);
      return false;
    }
    runOn(*store);
    return true;
  }

  std::unique_ptr<Store> load(const std::string &input) {
    ReadOptions reading{.projection = projection_, .threads = options_.threads};
    std::exception_ptr compileFailure;
    if (!specializes_ && !compiled_) {
      reading.sideJob = [&] {
        try {
          compile();
        } catch (...) {
          compileFailure = std::current_exception();
        }
      };
    }
    Stopwatch loading;
    auto store = std::make_unique<Store>(readXmlFile(input, reading), displayName(input));
    if (compileFailure)
      std::rethrow_exception(compileFailure);
    if (specializes_)
      store->analysis();
    timing_.load += loading.milliseconds();
    if (specializes_) {
      plan(store.get());
      compile();
    }
    Stopwatch binding;
    runner_->bind(*store);
    timing_.load += binding.milliseconds();
    return store;
  }

  void plan(const Store *document) {
    Stopwatch planning;
    // Labels come from the analysis.
    bool primeLabels = options_.primeLabels && (specializes_ || options_.repeat > 1);
    planned_ =
        planQuery(options_.query, options_.lowering, {document, primeLabels}, options_.strategy);
    timing_.compile += planning.milliseconds();
  }

  void compile() {
    Stopwatch compiling;
    runner_.reset();
    compiled_.emplace(planned_, options_.level.value_or(optLevelFor(work_)));
    runner_.emplace(compiled_->entry(), compiled_->manifest());
    timing_.compile += compiling.milliseconds();
  }

  void runOn(const Store &store) {
    const Manifest &manifest = compiled_->manifest();
    std::vector<Cell> variables = stringVariables(manifest, options_.variables);

    double fastest = INFINITY;
    for (unsigned run = 0; run < options_.repeat; ++run) {
      Printer printer(manifest, runner_->store(), run == 0 ? format_ : Format::None, out_);
      Stopwatch running;
      runner_->run(printer, variables);
      double elapsed = running.milliseconds();
      fastest = std::min(fastest, elapsed);
      if (run == 0)
        finishFirstRun(printer.count(), elapsed);
    }
    timing_.fastestRun += fastest;
    for (const Error &hint : namespaceHints(manifest, store))
      if (hintedAt_.emplace(hint.place().file, hint.place().line, hint.place().column).second)
        std::fputs(hint.report("warning").c_str(), stderr);
  }

  void finishFirstRun(uint64_t results, double milliseconds) {
    timing_.results += results;
    timing_.firstRun += milliseconds;
    if (options_.count) {
      out_.putNumber(results);
      out_.put('\n');
    }
    out_.flush();
  }

  const Options &options_;
  Writer out_;
  Format format_;
  uint64_t work_;
  bool specializes_; ///< The query is compiled for each document, with its statistics.
  Projection projection_;
  LoweredQuery planned_;
  std::optional<CompiledQuery> compiled_;
  std::optional<Runner> runner_;
  Timing timing_;
  std::set<std::tuple<std::string, uint64_t, uint64_t>> hintedAt_;
};

} // namespace

uint64_t estimateWork(const Options &options) {
  uint64_t bytes = 0;
  for (const std::string &input : options.inputs)
    if (struct stat status{}; stat(input.c_str(), &status) == 0)
      bytes += status.st_size;
  return bytes * options.repeat;
}

ExitStatus runQuery(const Options &options) { return QueryCommand(options).run(); }

} // namespace xpathc::tool
