// `xpathc query`: compiles a query in this process, and hands it to the driver.
#include "tools/xpathc/Command.h"
#include "tools/xpathc/CompilerOptions.h"
#include "xpathc/Engine/CodeCache.h"
#include "xpathc/Engine/ObjectFile.h"

#include <filesystem>

namespace xpathc::tool {
namespace {

/// Analyzing a document takes longer than one run of most queries without statistics. Below this
/// size it takes less than the simpler plan saves in compiling.
constexpr uint64_t largestAnalyzedForOneRun = 1 << 20;

class JitSource : public QuerySource {
public:
  JitSource(const CompilerOptions &options, Manifest description, const Inputs &inputs,
            const DriverOptions &driver)
      : options_(options), description_(std::move(description)),
        level_(options.level.value_or(optLevelFor(inputs.bytes() * driver.repeat))) {
    bool isAnalysisWorthIt = driver.repeat > 1 || inputs.areAllIndexes();
    bool isSmall = inputs.bytes() > 0 && inputs.bytes() <= largestAnalyzedForOneRun;
    specializes_ = !driver.stream && options.statistics.value_or(inputs.count() == 1 &&
                                                                 (isAnalysisWorthIt || isSmall));
    bool stopsEarly = driver.quiet || driver.limit != UINT64_MAX;
    // Labels come from the analysis.
    passes_ = {.primeLabels = options.primeLabels && (specializes_ || isAnalysisWorthIt),
               .valueIndex = inputs.areAllIndexes(),
               .denseJoins = !stopsEarly && suitsDenseJoins(level_)};
  }

  const Manifest &description() const override { return description_; }
  bool specializes() const override { return specializes_; }

  Program compile(const Store *document) override {
    passes_.document = document;
    return compileWith(options_.lowering);
  }

  Program compileForBatches() override {
    LoweringOptions lowering = options_.lowering;
    lowering.forBatches = true;
    return compileWith(lowering);
  }

private:
  Program compileWith(const LoweringOptions &lowering) {
    std::optional<CodeCache> cache = options_.openCache();
    compiled_.emplace(planQuery(options_.query, lowering, passes_, options_.strategy), level_,
                      cache ? &*cache : nullptr);
    return {compiled_->entry(), &compiled_->manifest()};
  }

  const CompilerOptions &options_;
  Manifest description_;
  OptLevel level_;
  bool specializes_;
  PassOptions passes_;
  std::optional<CompiledQuery> compiled_;
};

class Query : public Command {
public:
  void addOptions(OptionParser &parser) override {
    compiler_.addLanguageOptions(parser, driver_);
    compiler_.addQueryOptions(parser);
    addInputOptions(parser, driver_);
    addStreamOption(parser, driver_);
    addOutputOptions(parser, driver_);
    compiler_.addControlOptions(parser);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    checkOperandOrder(operands);
    compiler_.takeQuery(operands, driver_);
    Manifest description = describe(lower(compiler_.query, compiler_.lowering));
    Inputs inputs(inputsFrom(std::move(operands)));
    JitSource source(compiler_, std::move(description), inputs, driver_);
    return driveQuery(source, inputs, driver_);
  }

private:
  void checkOperandOrder(const std::vector<std::string> &operands) const {
    std::error_code ignored;
    if (compiler_.queryFile.empty() && operands.size() == 2 && operands[1] != "-" &&
        std::filesystem::is_regular_file(operands[0], ignored) &&
        !std::filesystem::exists(operands[1], ignored))
      throw Error(Place{operands[1]}, "there is no such file",
                  "the query comes first: xpathc '" + operands[1] + "' " + operands[0]);
  }

  CompilerOptions compiler_;
  DriverOptions driver_ = defaultDriverOptions();
};

} // namespace

const CommandInfo queryCommand{"query", "EXPR [INPUT...]", "run a query",
                               R"(# The titles of the long books
xpathc '//book[pages > 500]/title' library.xml
# A table, as CSV
xpathc --format csv --column @id --column 'by:=author' //book library.xml
# A dump that is larger than memory
xpathc --stream 'sum(//book[@year < 1880]/pages)' library.xml
# Where in a folder of files a value stands
xpathc -H -n --var id=b2 '//*[@id = $id]/title' .
)",
                               make<Query>};

} // namespace xpathc::tool
