// `xpathc explain`: shows a query at one stage of the compiler, and on request what it does.
#include "tools/xpathc/Command.h"
#include "tools/xpathc/CompilerOptions.h"
#include "xpathc/Engine/ObjectFile.h"
#include "xpathc/Engine/Profile.h"
#include "xpathc/IR/Dot.h"
#include "xpathc/Transforms/Cost.h"

#include <cmath>

namespace xpathc::tool {
namespace {

std::string describeWork(const ir::Op &op, const Estimate &expected, const Profile &actual) {
  constexpr std::pair<Counter, const char *> names[] = {{Counter::Rows, "rows"},
                                                        {Counter::Labels, "labels"},
                                                        {Counter::Entries, "entries"},
                                                        {Counter::Paths, "paths"},
                                                        {Counter::UselessPaths, "useless"}};
  std::string text;
  if (auto rows = expected.rows.find(&op); rows != expected.rows.end())
    text = "estimated=" + std::to_string(std::llround(std::min(rows->second, 1e18)));
  for (auto [counter, name] : names)
    if (std::optional<uint64_t> count = actual.count(op, counter))
      text.append(text.empty() ? "" : " ").append(name).append("=").append(std::to_string(*count));
  return text;
}

enum class Stage : uint8_t { Ast, Lowered, Ir, Llvm, Assembly };

class Explain : public Command {
public:
  void addOptions(OptionParser &parser) override {
    compiler_.addLanguageOptions(parser, driver_);
    compiler_.addQueryOptions(parser);
    addInputOptions(parser, driver_);
    parser.group("Output");
    parser.choice("--emit", "Which stage to show (default: ir)", stage_,
                  {{"ast", Stage::Ast},
                   {"lowered", Stage::Lowered},
                   {"ir", Stage::Ir},
                   {"llvm", Stage::Llvm},
                   {"asm", Stage::Assembly}});
    parser.flag("--analyze", "Run the query, and show what each operator did", analyzes_);
    parser.choice("--format", "With dot, draw the twig and the plan for Graphviz", drawsDot_,
                  {{"text", false}, {"dot", true}});
    compiler_.addControlOptions(parser);
  }

  ExitStatus run(std::vector<std::string> operands) override {
    compiler_.takeQuery(operands, driver_);
    if ((analyzes_ || drawsDot_) && stage_ != Stage::Ir)
      throw Error("--analyze and --format dot show the IR, and no other stage");
    if (stage_ == Stage::Ast)
      return printText(print(*parseQuery(compiler_.query)) + "\n");
    LoweredQuery lowered = lower(compiler_.query, compiler_.lowering);
    if (stage_ == Stage::Lowered)
      return printText(print(lowered.plan));
    Inputs inputs(operands);
    return printText(explain(lowered, inputs));
  }

private:
  std::string explain(const LoweredQuery &lowered, Inputs &inputs) {
    if (analyzes_ && inputs.count() != 1)
      throw Error("--analyze needs an input to run on, of one document");
    bool specializes = inputs.count() == 1 && compiler_.statistics.value_or(true);
    std::unique_ptr<Store> store;
    if (specializes || analyzes_) {
      driver_.reading.projection = describe(lowered).projection;
      driver_.reading.threads = driver_.threads;
      driver_.reading.warn = [](const Error &warning) {
        std::fputs(warning.report("warning").c_str(), stderr);
      };
      store = inputs.load(0, driver_.reading);
    } else {
      // They are not read, but one that is missing is a mistake.
      for (size_t number = 0; number < inputs.count(); ++number)
        inputs.openXml(number);
    }
    OptLevel level = compiler_.level.value_or(optLevelFor(inputs.bytes()));
    PassOptions passes{.document = specializes ? store.get() : nullptr,
                       .primeLabels = compiler_.primeLabels,
                       .valueIndex = inputs.count() > 0 && inputs.areAllIndexes(),
                       .denseJoins = suitsDenseJoins(level)};
    LoweredQuery query = planQuery(compiler_.query, compiler_.lowering, passes, compiler_.strategy);
    if (stage_ != Stage::Ir)
      return listCode(query, level, stage_ == Stage::Llvm ? Artifact::Llvm : Artifact::Assembly);
    if (!analyzes_)
      return show(lowered, query, {});

    store->nodes(StructurePart);
    Estimate expected = estimate(query.plan, *store);
    Profile actual(query, *store, driver_.variables);
    return show(lowered, query,
                [&](const ir::Op &op) { return describeWork(op, expected, actual); });
  }

  std::string show(const LoweredQuery &lowered, const LoweredQuery &query,
                   const ir::Annotator &annotate) const {
    return drawsDot_ ? drawDot(lowered.plan, query.plan, annotate) : print(query.plan, annotate);
  }

  CompilerOptions compiler_;
  DriverOptions driver_ = defaultDriverOptions();
  Stage stage_ = Stage::Ir;
  bool analyzes_ = false;
  bool drawsDot_ = false;
};

} // namespace

const CommandInfo explainCommand{
    "explain", "EXPR [INPUT]", "show a query's plan or code",
    R"(# The plan, with what each operator was expected to give and gave
xpathc explain --analyze '//book[note]/title' library.xml
# The machine code, for any document
xpathc explain -O2 --emit asm '//shelf//title'
)",
    make<Explain>};

} // namespace xpathc::tool
