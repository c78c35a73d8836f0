// A piece is a batch of a streamed document, or a part of a loaded one. Each is queried and
// formatted on its own thread, and written out in its turn.
#include "runtime/Driver/Pieces.h"

#include "runtime/Kernels/BatchSinks.h"
#include "runtime/Kernels/NamespaceHints.h"
#include "runtime/Output/Printer.h"
#include "runtime/Support/SharedPool.h"
#include "runtime/Support/Stopwatch.h"
#include "runtime/Support/Threads.h"

namespace xpathc {
namespace {

// A piece with more output than this waits for its turn, and then writes as it goes.
constexpr size_t mostHeldByBatch = 2 << 20;
constexpr size_t mostHeldByAllParts = 64 << 20;

/// Unwinds the reader when no more batches are wanted.
struct Stopped {};

class PieceRun {
public:
  PieceRun(const PieceJob &job, Writer &out, PieceOutcome &outcome)
      : job_(job), aggregate_(job.description->streaming.aggregate), out_(out), outcome_(outcome),
        total_(aggregate_) {}

  void read(std::unique_ptr<ByteSource> source, const std::string &path, ReadOptions reading) {
    std::string name = displayName(path);
    auto warnOfLargeRecord = [&] {
      if (reading.warn)
        reading.warn({Place{name},
                      "the query needs a large element whole, so that is held in memory",
                      "it may be the document element, which // also matches"});
    };
    RecordCutter cutter(
        {.records = recordsToPrint(job_.description->streaming, job_.printing).paths,
         .hasLines = reading.projection.lines,
         .countsChildren = job_.printing.format == Format::Path,
         .firstCutAfter = job_.firstCutAfter,
         .memoryLimit = reading.memoryLimit,
         .onLargeRecord = warnOfLargeRecord},
        [&](RecordBatch batch) { take(std::move(batch), name, reading.threads); });
    reading.cutsAtPauses = job_.firstCutAfter == 0;
    try {
      scanXml(std::move(source), path, reading, cutter);
    } catch (...) {
      // What a batch has thrown comes before whatever is wrong further on.
      if (!isStopped_)
        throw;
    }
    if (failure_)
      std::rethrow_exception(failure_);
    finish(*lastBatch_);
  }

  void divide(const Store &store, unsigned partCount) {
    partCount_ = partCount;
    mostHeld_ = mostHeldByAllParts / partCount;
    try {
      forEachInParallel(partCount, partCount, [&](size_t part) {
        endTurn(attempt(part, [&] { runOn(store, part, 0); }));
      });
    } catch (const Stopped &) {
      if (failure_)
        std::rethrow_exception(failure_);
    }
    finish(store);
  }

private:
  void runOn(const Store &store, uint64_t number, uint32_t carriedElements) {
    Program program = job_.program();
    std::unique_ptr<Runner> runner = runners_.take(program.entry, *program.manifest);
    runner->bind(store);
    runner->part = number % partCount_;
    runner->partCount = partCount_;
    NodeId firstNew = carriedElements ? firstNewNode(runner->store().nodes(), carriedElements) : 0;

    auto run = [&](ResultSink &sink) {
      NewResults newResults(*program.manifest, firstNew, sink);
      Stopwatch running;
      runner->run(newResults, stringVariables(*program.manifest, *job_.variables));
      double elapsed = running.milliseconds();
      awaitTurn(number);
      outcome_.runMs += elapsed;
    };
    if (aggregate_ == Aggregate::None) {
      print(*program.manifest, runner->store(), number, run);
    } else {
      AggregateTerms terms(aggregate_, runner->store());
      run(terms);
      total_.add(terms);
    }
    runners_.giveBack(std::move(runner));
  }

  /// The store has every name that has been read.
  void finish(const Store &store) {
    const Manifest &description = *job_.description;
    if (aggregate_ != Aggregate::None) {
      Printer printer(description, store, job_.printing, out_);
      Cell value{.number = total_.value()};
      printer.takeRow({&value, 1});
      outcome_.results = printer.count();
    }
    outcome_.hints = namespaceHints(description.names, store.names(), store.name());
  }

  /// Returns in the piece's turn, with what `work` has thrown.
  std::exception_ptr attempt(uint64_t number, const auto &work) {
    std::exception_ptr failure;
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    awaitTurn(number);
    return failure;
  }

  void take(RecordBatch batch, const std::string &name, unsigned threads) {
    // The one before is freed after the turn.
    std::unique_ptr<Store> store;
    std::exception_ptr failure = attempt(batch.number, [&] {
      store = std::make_unique<Store>(std::move(batch.nodes), name, threads);
      runOn(*store, batch.number, batch.carriedElements);
    });
    std::swap(lastBatch_, store);
    endTurn(failure);
  }

  void print(const Manifest &manifest, const Store &store, uint64_t number, const auto &run) {
    // Where to stop depends on all the earlier batches.
    uint64_t limit = job_.limit;
    if (limit != UINT64_MAX) {
      awaitTurn(number);
      limit -= outcome_.results;
    }
    Column<char> held;
    bool hasTurn = false;
    auto release = [&] {
      awaitTurn(number);
      hasTurn = true;
      out_.put({held.data(), held.size()});
      held.clear();
    };
    Writer writer([&](std::string_view bytes) {
      if (!hasTurn && (turn_ == number || held.size() > mostHeld_))
        release();
      if (hasTurn)
        out_.put(bytes);
      else
        held.append(bytes);
    });
    Printer printer(manifest, store, job_.printing, writer, limit);
    run(printer);
    release();
    writer.flush();
    out_.flush();
    outcome_.results += printer.count();
  }

  /// In its turn, a piece is alone with the output, the outcome and the total.
  void awaitTurn(uint64_t number) {
    std::unique_lock lock(mutex_);
    turnChanged_.wait(lock, [&] { return isStopped_ || turn_ == number; });
    if (isStopped_)
      throw Stopped();
  }

  void endTurn(const std::exception_ptr &failure) {
    std::scoped_lock lock(mutex_);
    failure_ = failure;
    isStopped_ = failure || outcome_.results >= job_.limit;
    ++turn_;
    turnChanged_.notify_all();
    if (isStopped_)
      throw Stopped();
  }

  const PieceJob &job_;
  Aggregate aggregate_;
  SharedPool<Runner> runners_;
  unsigned partCount_ = 1;
  size_t mostHeld_ = mostHeldByBatch;

  Writer &out_;
  PieceOutcome &outcome_;
  AggregateTotal total_;
  std::unique_ptr<Store> lastBatch_;

  std::mutex mutex_;
  std::condition_variable turnChanged_;
  std::atomic<uint64_t> turn_ = 0;
  bool isStopped_ = false;
  std::exception_ptr failure_;
};

} // namespace

const RecordPlan &recordsToPrint(const StreamPlan &plan, const PrintOptions &printing) {
  bool printsContent = printing.format != Format::None && printing.format != Format::Path;
  return printsContent ? plan.toPrint : plan.toFind;
}

void streamQuery(const PieceJob &job, std::unique_ptr<ByteSource> source, const std::string &path,
                 ReadOptions reading, Writer &out, PieceOutcome &outcome) {
  PieceRun(job, out, outcome).read(std::move(source), path, std::move(reading));
}

void queryInParts(const PieceJob &job, const Store &store, unsigned partCount, Writer &out,
                  PieceOutcome &outcome) {
  PieceRun(job, out, outcome).divide(store, partCount);
}

/// Joins alone are soon done, and each part repeats those whose results are stored. It is reading
/// values, and printing, that take long.
unsigned partCountFor(const Manifest &manifest, const Runner &bound, bool prints,
                      unsigned threads) {
  constexpr uint64_t fewestRowsPerPart = 10'000;
  constexpr unsigned mostParts = 16;
  if (!manifest.isDivisible || !(prints || (manifest.parts & (ValuesPart | TextPart))))
    return 1;
  uint64_t rows = 0;
  for (const Stream &stream : std::span(bound.streams, manifest.streams.size()))
    rows += stream.size;
  return std::clamp<uint64_t>(rows / fewestRowsPerPart, 1, std::min(threads, mostParts));
}

} // namespace xpathc
