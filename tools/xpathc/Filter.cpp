// `xpathc filter`: runs many standing queries on each document in one pass.
#include "runtime/Driver/Batch.h"
#include "runtime/Driver/CommonOptions.h"
#include "runtime/Output/Formatter.h"
#include "tools/xpathc/Command.h"
#include "tools/xpathc/CompilerOptions.h"
#include "tools/xpathc/FilterPrinter.h"
#include "tools/xpathc/QueryList.h"
#include "xpathc/Engine/CodeCache.h"
#include "xpathc/Engine/FilterCompiler.h"

#include <unistd.h>

#include <algorithm>

namespace xpathc::tool {
namespace {

using filter::FilterRunner;

enum class Report : uint8_t { Results, Totals, Matching, Nothing };

/// The rows of a report.
Manifest describeRows(Report report, const filter::FilterProgram &program) {
  if (report == Report::Results)
    return withQueryColumn(program.paths);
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
        batch_(inputs, out_, options_.threads, options_.threads), runners_(batch_.workerCount()),
        totals_(queries.size()) {
    PrintOptions &printing = options_.printing;
    if (report != Report::Results)
      printing.withFile = printing.withLine = false;
    if (report == Report::Nothing)
      printing.format = Format::None;
    options_.reading.projection = report == Report::Results
                                      ? projectionToPrint(program.paths, printing)
                                      : program.paths.projection;
  }

  ExitStatus run() {
    printPrologue(rows_, options_.printing, out_);
    batch_.dropFirstBytes(leadingSeparatorSize(options_.printing));
    bool isClean = batch_.run([&](Task &task) { runOn(task); });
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
    forEachCandidate(runner, file, task, [&](uint32_t query) {
      uint64_t count = runner.count(query);
      if (count == 0)
        return;
      totals_[query] += count;
      isFound_ = true;
      Cell cells[] = {{.text = Text::of(file)}, {.text = Text::of(queries_[query].name)}};
      if (matching)
        matching->write({.cells = cells});
    });
    if (report_ == Report::Nothing && isFound_)
      batch_.stop();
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
  Batch batch_;

  std::vector<std::unique_ptr<FilterRunner>> runners_; ///< One for each worker.
  std::vector<std::atomic<uint64_t>> totals_;
  std::atomic<bool> isFound_ = false;
};

class Filter : public Command {
public:
  void addOptions(OptionParser &parser) override {
    compiler_.addLanguageOptions(parser, driver_);
    addInputOptions(parser, driver_);
    addPrintOptions(parser, driver_);
    parser.flag("-c,--count", "Print each query's total over all documents", driver_.count);
    parser.flag("--matching", "Print each document with each query that it matches", matching_);
    parser.flag("-q,--quiet", "Print nothing, and stop at the first match", driver_.quiet);

    using enum filter::Engine;
    parser.group("Control");
    parser.choice("--engine", "How to match the paths (default: auto)", engine_,
                  {{"auto", Auto}, {"index", Index}, {"nfa", Nfa}});
    compiler_.addLevelOption(parser);
    compiler_.addCacheOption(parser);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    Report report = chooseReport();
    std::vector<ListedQuery> queries = takeQueries(operands);
    std::vector<PlacedQuery> placed;
    placed.reserve(queries.size());
    for (const ListedQuery &query : queries)
      placed.push_back({{query.text, query.file}, query.line, query.indent});
    FilterCompiler compiler(placed, compiler_.lowering, driver_.variables);

    Inputs inputs(inputsFrom(std::move(operands)));
    std::optional<CodeCache> cache = compiler_.cache ? CodeCache::open() : std::nullopt;
    std::unique_ptr<filter::FilterProgram> program =
        std::move(compiler).compile(compiler_.level.value_or(optLevelFor(inputs.bytes())),
                                    driver_.threads, cache ? &*cache : nullptr);
    return FilterDriver(*program, queries, inputs, driver_, engine_, report).run();
  }

private:
  Report chooseReport() const {
    if (driver_.count && matching_)
      throw Error("--count and --matching cannot be used together");
    if (driver_.quiet)
      return Report::Nothing;
    if (matching_)
      return Report::Matching;
    return driver_.count ? Report::Totals : Report::Results;
  }

  static std::vector<ListedQuery> takeQueries(std::vector<std::string> &operands) {
    if (operands.empty())
      throw Error("there is no file of queries", "try: xpathc filter QUERIES FILE");
    std::string path = operands.front();
    operands.erase(operands.begin());
    if (path == "-" && (operands.empty() || std::ranges::count(operands, "-")))
      throw Error("standard input cannot hold both the queries and a document");

    std::vector<ListedQuery> queries = readQueryList(path, Names::AnyText);
    for (ListedQuery &query : queries)
      if (query.name.empty())
        query.name = std::to_string(query.line);
    return queries;
  }

  CompilerOptions compiler_;
  DriverOptions driver_ = defaultDriverOptions();
  filter::Engine engine_ = filter::Engine::Auto;
  bool matching_ = false;
};

} // namespace

const CommandInfo filterCommand{"filter", "QUERIES [INPUT...]",
                                "run many standing queries in one pass",
                                R"(# Each match, after the name of its query
xpathc filter rules.txt library.xml
# Which documents match which queries
xpathc filter --matching rules.txt .
)",
                                make<Filter>};

} // namespace xpathc::tool
