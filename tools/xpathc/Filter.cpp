// `xpathc filter`: runs many standing queries on each document in one pass.
#include "runtime/Driver/CommonOptions.h"
#include "tools/xpathc/Command.h"
#include "tools/xpathc/CompilerOptions.h"
#include "tools/xpathc/FilterDriver.h"
#include "tools/xpathc/QueryList.h"
#include "xpathc/Engine/CodeCache.h"
#include "xpathc/Engine/FilterCompiler.h"

#include <algorithm>

namespace xpathc::tool {
namespace {

class FilterCommand : public Command {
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
    std::optional<CodeCache> cache = compiler_.openCache();
    std::unique_ptr<filter::FilterProgram> program =
        std::move(compiler).compile(compiler_.level.value_or(optLevelFor(inputs.bytes())),
                                    driver_.threads, cache ? &*cache : nullptr);
    return driveFilter(*program, queries, inputs, driver_, engine_, report);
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
                                make<FilterCommand>};

} // namespace xpathc::tool
