// Queries and formats batches on the reader's threads, and writes them out in order.
#include "runtime/Driver/Streaming.h"

#include "runtime/Kernels/BatchSinks.h"
#include "runtime/Kernels/NamespaceHints.h"
#include "runtime/Output/Printer.h"
#include "runtime/Support/SharedPool.h"
#include "runtime/Support/Stopwatch.h"

namespace xpathc {
namespace {

/// A batch with more output than this waits for its turn, and then writes as it goes.
constexpr size_t mostHeldBytes = 2 << 20;

/// Unwinds the reader when no more batches are wanted.
struct Stopped {};

class StreamRun {
public:
  StreamRun(const StreamJob &job, Writer &out, StreamOutcome &outcome)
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
        [&](RecordBatch batch) { take(std::move(batch), name); });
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

  void runOn(const Store &store, uint64_t number, uint32_t carriedElements) {
    Program program = job_.program();
    std::unique_ptr<Runner> runner = runners_.take(program.entry, *program.manifest);
    runner->bind(store);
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

private:
  void take(RecordBatch batch, const std::string &name) {
    // It is freed after the turn.
    std::unique_ptr<Store> store;
    std::exception_ptr failure;
    try {
      store = std::make_unique<Store>(std::move(batch.nodes), name);
      runOn(*store, batch.number, batch.carriedElements);
    } catch (...) {
      failure = std::current_exception();
    }
    awaitTurn(batch.number);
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
    std::string held;
    Writer writer([&](std::string_view bytes) {
      held += bytes;
      if (held.size() > mostHeldBytes) {
        awaitTurn(number);
        out_.put(std::exchange(held, {}));
      }
    });
    Printer printer(manifest, store, job_.printing, writer, limit);
    run(printer);
    out_.put(held);
    out_.put(writer.pending());
    out_.flush();
    outcome_.results += printer.count();
  }

  /// In its turn, a batch is alone with the output, the outcome and the total.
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

  const StreamJob &job_;
  Aggregate aggregate_;
  SharedPool<Runner> runners_;

  Writer &out_;
  StreamOutcome &outcome_;
  AggregateTotal total_;
  std::unique_ptr<Store> lastBatch_;

  std::mutex mutex_;
  std::condition_variable turnChanged_;
  uint64_t turn_ = 0;
  bool isStopped_ = false;
  std::exception_ptr failure_;
};

} // namespace

const Records &recordsToPrint(const StreamPlan &plan, const PrintOptions &printing) {
  bool printsContent = printing.format != Format::None && printing.format != Format::Path;
  return printsContent ? plan.toPrint : plan.toFind;
}

void streamQuery(const StreamJob &job, std::unique_ptr<ByteSource> source, const std::string &path,
                 ReadOptions reading, Writer &out, StreamOutcome &outcome) {
  StreamRun(job, out, outcome).read(std::move(source), path, std::move(reading));
}

void streamQuery(const StreamJob &job, const Store &store, Writer &out, StreamOutcome &outcome) {
  StreamRun run(job, out, outcome);
  run.runOn(store, 0, 0);
  run.finish(store);
}

} // namespace xpathc
