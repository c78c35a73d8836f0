// Loads each input, runs the query on it and prints, and compiles while the first one loads.
#include "runtime/Driver/QueryDriver.h"

#include "runtime/Driver/DocumentQueue.h"
#include "runtime/Driver/Pieces.h"
#include "runtime/Kernels/NamespaceHints.h"
#include "runtime/Support/Stopwatch.h"

#include <cmath>
#include <cstdio>

#include <unistd.h>

namespace xpathc {
namespace {

/// Summed over the documents.
struct Timing {
  std::atomic<double> load = 0;
  std::atomic<double> compile = 0;
  std::atomic<double> firstRun = 0;
  std::atomic<double> fastestRun = 0;

  /// For a document that has only this one.
  void addRun(double milliseconds) {
    firstRun += milliseconds;
    fastestRun += milliseconds;
  }
};

/// Ends the whole run, where an Error would only fail one document.
struct CompileFailure {
  std::exception_ptr cause;
};

class QueryDriver {
public:
  QueryDriver(QuerySource &source, Inputs &inputs, const DriverOptions &options)
      : source_(source), inputs_(inputs), options_(options),
        limit_(options.quiet ? 1 : options.limit), printing_(options.printing),
        reading_(options.reading), out_(STDOUT_FILENO),
        // Where to stop depends on all the earlier documents.
        queue_(inputs, out_, options.threads,
               source.specializes() || limit_ != UINT64_MAX ? 1 : options.threads),
        runners_(queue_.workerCount()) {
    if (options.count || options.quiet)
      printing_ = {.format = Format::None};
    reading_.projection = projectionToPrint(source.description(), printing_);
    bool mayStream =
        records().canStream() && !source.specializes() && options.repeat == 1 && !reading_.recover;
    streams_ = options.stream || (mayStream && queue_.mayRunOutOfMemory());
  }

  ExitStatus run() {
    checkOptions();
    const PrintOptions &framing = printsCounts() ? options_.printing : printing_;
    if (printsCounts())
      printCountPrologue(framing, out_);
    else
      printPrologue(source_.description(), framing, out_);
    queue_.dropFirstBytes(leadingSeparatorSize(framing));
    bool isClean = true;
    try {
      isClean = limit_ == 0 || queue_.run([&](Task &task) { runOn(task); });
    } catch (const CompileFailure &failure) {
      std::rethrow_exception(failure.cause);
    }
    printEpilogue(framing, hasPrinted_, out_);
    out_.flush();
    if (options_.timing)
      printTiming();
    if (!isClean)
      return Failed;
    return results_ ? Found : NotFound;
  }

private:
  bool printsCounts() const { return options_.count && !options_.quiet; }

  const RecordPlan &records() const {
    return recordsToPrint(source_.description().streaming, printing_);
  }

  void checkOptions() const {
    if (options_.stream && (reading_.recover || options_.repeat > 1))
      throw Error(std::string(reading_.recover ? "--recover" : "--repeat") +
                      " needs the whole document",
                  "leave it out, or --stream");
    if (options_.stream && !records().canStream())
      throw records().refusal();
    if (options_.count && source_.description().shape == ResultShape::Scalar)
      throw Error("--count counts nodes or rows, but the query gives one value",
                  "leave --count out");
    for (const VariableSlot &slot : source_.description().variables)
      if (!options_.variables.contains(slot.name))
        throw Error("the variable $" + slot.name + " is not bound",
                    "bind it with --var " + slot.name + "=VALUE");
  }

  void compile(const Store *document) {
    Stopwatch compiling;
    try {
      program_ = streams_ ? source_.compileForBatches() : source_.compile(document);
    } catch (...) {
      compileFailure_ = std::current_exception();
    }
    timing_.compile += compiling.milliseconds();
  }

  void compileOnce() {
    std::call_once(compiled_, [&] { compile(nullptr); });
  }

  const Program &programForAll() {
    compileOnce();
    if (compileFailure_)
      throw CompileFailure{compileFailure_};
    return program_;
  }

  Runner &runnerFor(const Task &task, const Store &store) {
    std::optional<Runner> &runner = runners_[task.worker()];
    if (source_.specializes()) {
      runner.reset();
      compile(&store);
      if (compileFailure_)
        std::rethrow_exception(std::exchange(compileFailure_, nullptr));
    } else {
      programForAll();
    }
    return runner ? *runner : runner.emplace(program_.entry, *program_.manifest);
  }

  ReadOptions readingFor(const Task &task) {
    ReadOptions reading = reading_;
    if (task.number() == 0 && !source_.specializes())
      reading.sideJob = [&] { compileOnce(); };
    return reading;
  }

  std::unique_ptr<Store> load(Task &task) {
    Stopwatch loading;
    std::unique_ptr<Store> store;
    try {
      store = task.load(readingFor(task));
    } catch (const TooLarge &error) {
      throw Error(error.place(), error.cause(),
                  records().canStream() ? "try --stream" : records().refusal().cause());
    }
    if (source_.specializes())
      store->analysis();
    // With its nodes at hand, the planner can sample a stored document too.
    store->nodes((printing_.withLine ? LinesPart : 0) | (options_.repeat > 1 ? StructurePart : 0));
    timing_.load += loading.milliseconds();
    return store;
  }

  void runOn(Task &task) {
    if (std::unique_ptr<ByteSource> source = streams_ ? task.openXml() : nullptr)
      return stream(task, std::move(source));

    std::unique_ptr<Store> store = load(task);
    if (streams_)
      return runInParts(task, *store, programForAll(), 1);
    Runner &runner = runnerFor(task, *store);
    Stopwatch binding;
    runner.bind(*store);
    timing_.load += binding.milliseconds();
    if (unsigned parts = partsFor(task, runner); parts > 1)
      return runInParts(task, *store, program_, parts);
    uint64_t found = runRepeatedly(task, runner);
    conclude(task, store->name(), found,
             namespaceHints(program_.manifest->names, store->names(), store->name()));
  }

  unsigned partsFor(const Task &task, const Runner &runner) const {
    if (options_.repeat > 1 || limit_ != UINT64_MAX)
      return 1;
    return partCountFor(*program_.manifest, runner, printing_.format != Format::None,
                        task.threads());
  }

  void runInParts(Task &task, const Store &store, Program program, unsigned parts) {
    PieceJob job = pieceJob(task);
    job.program = [program] { return program; };
    PieceOutcome outcome;
    Stopwatch running;
    queryInParts(job, store, parts, task.out(), outcome);
    timing_.addRun(running.milliseconds());
    conclude(task, store.name(), outcome.results, outcome.hints);
  }

  PieceJob pieceJob(const Task &task) {
    // Unasked, it cuts no document that turns out to fit, so that a bad one prints nothing.
    uint64_t share = queue_.memoryShare();
    bool mayFit = !options_.stream && inputs_.bytesOf(task.number()) < share;
    return {.description = &source_.description(),
            .program = [&] { return programForAll(); },
            .variables = &options_.variables,
            .printing = printing_,
            .limit = resultsLeft(),
            .firstCutAfter = mayFit ? share / 4 : 0};
  }

  void stream(Task &task, std::unique_ptr<ByteSource> source) {
    PieceOutcome outcome;
    Stopwatch streaming;
    try {
      streamQuery(pieceJob(task), std::move(source), task.path(), task.adjusted(readingFor(task)),
                  task.out(), outcome);
    } catch (const Error &) {
      if (!printsCounts())
        tally(outcome.results);
      throw;
    }
    timing_.load += std::max(streaming.milliseconds() - outcome.runMs, 0.0);
    timing_.addRun(outcome.runMs);
    conclude(task, displayName(task.path()), outcome.results, outcome.hints);
  }

  void conclude(Task &task, const std::string &name, uint64_t found,
                const std::vector<Error> &hints) {
    if (printsCounts())
      printCount(found, name, options_.printing, task.out());
    if (printsCounts() || source_.description().shape == ResultShape::Scalar)
      hasPrinted_ = true;
    task.hint(hints);
    tally(found);
  }

  void tally(uint64_t found) {
    if (found > 0)
      hasPrinted_ = true;
    results_ += found;
    if (results_ >= limit_)
      queue_.stop();
  }

  uint64_t resultsLeft() const { return limit_ == UINT64_MAX ? limit_ : limit_ - results_; }

  uint64_t runRepeatedly(Task &task, Runner &runner) {
    const Manifest &manifest = *program_.manifest;
    std::vector<Cell> variables = stringVariables(manifest, options_.variables);
    uint64_t found = 0;
    double fastest = INFINITY;
    for (unsigned run = 0; run < options_.repeat; ++run) {
      Printer printer(manifest, runner.store(), run == 0 ? printing_ : PrintOptions{Format::None},
                      task.out(), resultsLeft());
      Stopwatch running;
      runner.run(printer, variables);
      double elapsed = running.milliseconds();
      fastest = std::min(fastest, elapsed);
      timing_.firstRun += run == 0 ? elapsed : 0;
      found = printer.count();
    }
    timing_.fastestRun += fastest;
    return found;
  }

  void printTiming() const {
    std::fprintf(
        stderr,
        R"({"results":%ju,"load_ms":%.4f,"compile_ms":%.4f,"first_run_ms":%.4f,"run_ms":%.4f})"
        "\n",
        uintmax_t{results_}, timing_.load.load(), timing_.compile.load(), timing_.firstRun.load(),
        timing_.fastestRun.load());
  }

  QuerySource &source_;
  const Inputs &inputs_;
  const DriverOptions &options_;
  uint64_t limit_;
  PrintOptions printing_;
  ReadOptions reading_;
  Writer out_;
  DocumentQueue queue_;
  bool streams_ = false;

  std::once_flag compiled_;
  std::exception_ptr compileFailure_;
  Program program_;
  std::vector<std::optional<Runner>> runners_; ///< One for each worker.

  std::atomic<uint64_t> results_ = 0;
  std::atomic<bool> hasPrinted_ = false;
  Timing timing_;
};

} // namespace

ExitStatus driveQuery(QuerySource &source, Inputs &inputs, const DriverOptions &options) {
  return QueryDriver(source, inputs, options).run();
}

} // namespace xpathc
