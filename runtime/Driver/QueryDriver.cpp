// Loads each input, runs the query on it and prints, and compiles while the first one loads.
#include "runtime/Driver/QueryDriver.h"

#include "runtime/Driver/Batch.h"
#include "runtime/Support/Stopwatch.h"

#include <cmath>
#include <csignal>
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
};

/// Ends the whole run, where an Error would only fail one document.
struct CompileFailure {
  std::exception_ptr cause;
};

class QueryDriver {
public:
  QueryDriver(QuerySource &source, Inputs &inputs, const DriverOptions &options)
      : source_(source), options_(options), limit_(options.quiet ? 1 : options.limit),
        printing_(options.printing), reading_(options.reading), out_(STDOUT_FILENO),
        // Where to stop depends on all the earlier documents.
        batch_(inputs, out_, options.threads,
               source.specializes() || limit_ != UINT64_MAX ? 1 : options.threads),
        runners_(batch_.workerCount()) {
    if (options.count || options.quiet)
      printing_ = {.format = Format::None};
    reading_.projection = projectionToPrint(source.description(), printing_);
  }

  ExitStatus run() {
    checkOptions();
    const PrintOptions &framing = printsCounts() ? options_.printing : printing_;
    if (printsCounts())
      printCountPrologue(framing, out_);
    else
      printPrologue(source_.description(), framing, out_);
    batch_.dropFirstBytes(leadingSeparatorSize(framing));
    bool isClean = true;
    try {
      isClean = limit_ == 0 || batch_.run([&](Task &task) { runOn(task); });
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

  void checkOptions() const {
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
      program_ = source_.compile(document);
    } catch (...) {
      compileFailure_ = std::current_exception();
    }
    timing_.compile += compiling.milliseconds();
  }

  void compileOnce() {
    std::call_once(compiled_, [&] { compile(nullptr); });
  }

  Runner &runnerFor(const Task &task, const Store &store) {
    std::optional<Runner> &runner = runners_[task.worker()];
    if (source_.specializes()) {
      runner.reset();
      compile(&store);
    } else {
      compileOnce();
    }
    if (compileFailure_ && source_.specializes())
      std::rethrow_exception(std::exchange(compileFailure_, nullptr));
    if (compileFailure_)
      throw CompileFailure{compileFailure_};
    return runner ? *runner : runner.emplace(program_.entry, *program_.manifest);
  }

  std::unique_ptr<Store> load(Task &task) {
    ReadOptions reading = reading_;
    if (task.number() == 0 && !source_.specializes())
      reading.sideJob = [&] { compileOnce(); };
    Stopwatch loading;
    std::unique_ptr<Store> store = task.load(reading);
    if (source_.specializes())
      store->analysis();
    // With its nodes at hand, the planner can sample a stored document too.
    store->nodes((printing_.withLine ? LinesPart : 0) | (options_.repeat > 1 ? StructurePart : 0));
    timing_.load += loading.milliseconds();
    return store;
  }

  void runOn(Task &task) {
    std::unique_ptr<Store> store = load(task);
    Runner &runner = runnerFor(task, *store);
    Stopwatch binding;
    runner.bind(*store);
    timing_.load += binding.milliseconds();

    uint64_t found = runRepeatedly(task, runner);
    if (printsCounts())
      printCount(found, store->name(), options_.printing, task.out());
    for (const Error &hint : namespaceHints(*program_.manifest, *store))
      task.warn(hint, hint.place().file + std::to_string(hint.place().line) + ":" +
                          std::to_string(hint.place().column));
    results_ += found;
    if (results_ >= limit_)
      batch_.stop();
  }

  uint64_t runRepeatedly(Task &task, Runner &runner) {
    const Manifest &manifest = *program_.manifest;
    std::vector<Cell> variables = stringVariables(manifest, options_.variables);
    uint64_t limit = limit_ == UINT64_MAX ? limit_ : limit_ - results_;
    uint64_t found = 0;
    double fastest = INFINITY;
    for (unsigned run = 0; run < options_.repeat; ++run) {
      Printer printer(manifest, runner.store(), run == 0 ? printing_ : PrintOptions{Format::None},
                      task.out(), limit);
      Stopwatch running;
      runner.run(printer, variables);
      double elapsed = running.milliseconds();
      fastest = std::min(fastest, elapsed);
      timing_.firstRun += run == 0 ? elapsed : 0;
      found = printer.count();
    }
    timing_.fastestRun += fastest;
    if (found > 0 || printsCounts() || manifest.shape == ResultShape::Scalar)
      hasPrinted_ = true;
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
  const DriverOptions &options_;
  uint64_t limit_;
  PrintOptions printing_;
  ReadOptions reading_;
  Writer out_;
  Batch batch_;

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

ExitStatus reportFailures(const std::function<ExitStatus()> &body) {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return body();
  } catch (const PipeClosed &) {
    return Found;
  } catch (const Error &error) {
    std::fputs(error.report().c_str(), stderr);
  } catch (const std::bad_alloc &) {
    std::fputs("xpathc: error: out of memory\n", stderr);
  } catch (const std::exception &error) {
    std::fprintf(stderr, "xpathc: error: %s\n", error.what());
  }
  return Failed;
}

} // namespace xpathc
