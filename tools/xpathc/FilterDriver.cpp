// Gives each worker a FilterRunner, and gathers totals over the documents.
#include "tools/xpathc/FilterDriver.h"

#include "runtime/Driver/DocumentQueue.h"
#include "runtime/Output/Escapes.h"
#include "runtime/Output/Formatter.h"
#include "tools/xpathc/FilterPrinter.h"

#include <unistd.h>

namespace xpathc::tool {
namespace {

using filter::FilterRunner;

/// The rows of a report.
Manifest describeRows(Report report, const filter::FilterProgram &program) {
  if (report == Report::Results)
    return withQueryColumn(program.common);
  if (report == Report::Totals)
    return withQueryColumn({.cells = {CellType::Number}, .columnNames = {"count"}});
  return {.shape = ResultShape::Rows,
          .cells = {CellType::String, CellType::String},
          .columnNames = {"file", "query"}};
}

class FilterDriver {
public:
  FilterDriver(const filter::FilterProgram &program, std::span<const ListedQuery> queries,
               Inputs &inputs, DriverOptions options, filter::Engine engine, Report report)
      : program_(program), queries_(queries), options_(std::move(options)), report_(report),
        running_{.engine = engine, .givesResults = report == Report::Results},
        rows_(describeRows(report, program)), out_(STDOUT_FILENO),
        // Where -q stops depends on all the earlier documents.
        queue_(inputs, out_, options_.threads, report == Report::Nothing ? 1 : options_.threads),
        runners_(queue_.workerCount()), totals_(queries.size()) {
    PrintOptions &printing = options_.printing;
    if (report != Report::Results)
      printing.withFile = printing.withLine = false;
    if (report == Report::Nothing)
      printing.format = Format::None;
    options_.reading.projection = report == Report::Results
                                      ? projectionToPrint(program.common, printing)
                                      : program.common.projection;
  }

  ExitStatus run() {
    printPrologue(rows_, options_.printing, out_);
    queue_.dropFirstBytes(leadingSeparatorSize(options_.printing));
    bool isClean = queue_.run([&](Task &task) { runOn(task); });
    if (report_ == Report::Totals)
      printTotals();
    printEpilogue(options_.printing, isFound_ || report_ == Report::Totals, out_);
    out_.flush();
    if (!isClean)
      return Failed;
    return isFound_ ? Found : NotFound;
  }

private:
  void runOn(Task &task) {
    std::unique_ptr<FilterRunner> runner = std::move(runners_[task.worker()]);
    if (!runner)
      runner = std::make_unique<FilterRunner>(program_, running_);

    std::unique_ptr<Store> store;
    if (std::unique_ptr<ByteSource> source = task.openXml()) {
      store = runner->read(std::move(source), task.path(), task.adjusted(options_.reading));
    } else {
      store = task.load(options_.reading);
      store->nodes(options_.printing.withLine ? LinesPart : 0);
      runner->match(*store);
    }
    if (report_ == Report::Results)
      printResults(*runner, store->name(), task);
    else
      countResults(*runner, store->name(), task);
    task.hint(runner->namespaceHints());
    runners_[task.worker()] = std::move(runner);
  }

  /// A query that fails, as on a bad pattern in the document, does not stop the others.
  void forEachCandidate(FilterRunner &runner, const std::string &file, Task &task,
                        const auto &run) {
    for (uint32_t query : runner.candidates()) {
      try {
        run(query);
      } catch (const WriteError &) {
        throw;
      } catch (const Error &error) {
        if (!error.place().file.empty())
          throw;
        task.fail({Place{queries_[query].file, queries_[query].line},
                   error.cause() + ", in " + file, error.advice()});
      }
    }
  }

  void printResults(FilterRunner &runner, const std::string &file, Task &task) {
    FilterPrinter printer(program_, runner, options_.printing, task.out());
    forEachCandidate(runner, file, task, [&](uint32_t query) {
      if (printer.print(query, queries_[query].name) > 0)
        isFound_ = true;
    });
  }

  void countResults(FilterRunner &runner, const std::string &file, Task &task) {
    std::unique_ptr<Formatter> matching =
        report_ == Report::Matching ? formatter(task.out()) : nullptr;
    bool isTable =
        options_.printing.format == Format::Csv || options_.printing.format == Format::Tsv;
    std::string shownFile = isTable ? toValidUtf8(file) : file;
    forEachCandidate(runner, file, task, [&](uint32_t query) {
      uint64_t count = runner.count(query);
      if (count == 0)
        return;
      totals_[query] += count;
      isFound_ = true;
      Cell cells[] = {{.text = Text::of(shownFile)}, {.text = Text::of(queries_[query].name)}};
      if (matching)
        matching->write({.cells = cells});
    });
    if (report_ == Report::Nothing && isFound_)
      queue_.stop();
  }

  void printTotals() {
    Writer table;
    std::unique_ptr<Formatter> totals = formatter(table);
    for (size_t query = 0; totals && query < queries_.size(); ++query) {
      Cell cells[] = {{.text = Text::of(queries_[query].name)},
                      {.number = static_cast<double>(totals_[query])}};
      totals->write({.cells = cells});
    }
    out_.put(table.pending().substr(leadingSeparatorSize(options_.printing)));
  }

  /// Null if nothing is to be printed.
  std::unique_ptr<Formatter> formatter(Writer &out) const {
    if (options_.printing.format == Format::None)
      return nullptr;
    return makeFormatter({rows_, options_.printing}, "", out);
  }

  const filter::FilterProgram &program_;
  std::span<const ListedQuery> queries_;
  DriverOptions options_;
  Report report_;
  filter::RunOptions running_;
  Manifest rows_;
  Writer out_;
  DocumentQueue queue_;

  std::vector<std::unique_ptr<FilterRunner>> runners_; ///< One for each worker.
  std::vector<std::atomic<uint64_t>> totals_;
  std::atomic<bool> isFound_ = false;
};

} // namespace

ExitStatus driveFilter(const filter::FilterProgram &program, std::span<const ListedQuery> queries,
                       Inputs &inputs, const DriverOptions &options, filter::Engine engine,
                       Report report) {
  return FilterDriver(program, queries, inputs, options, engine, report).run();
}

} // namespace xpathc::tool
