// `xpathc explain`: shows a query at one stage of the compiler, and on request what it does.
#include "runtime/Input/ByteSource.h"
#include "runtime/Xml/Reader.h"
#include "tools/xpathc/Options.h"
#include "xpathc/Engine/Profile.h"
#include "xpathc/IR/Dot.h"
#include "xpathc/Transforms/Cost.h"

#include <cmath>

#include <unistd.h>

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

std::string showPlan(const Options &options, const LoweredQuery &lowered, const LoweredQuery &query,
                     const Store *store) {
  auto show = [&](const ir::Annotator &annotate) {
    return options.drawsDot ? drawDot(lowered.plan, query.plan, annotate)
                            : print(query.plan, annotate);
  };
  if (!options.analyzes)
    return show({});
  Estimate expected = estimate(query.plan, *store);
  Profile actual(query, *store, options.variables);
  return show([&](const ir::Op &op) { return describeWork(op, expected, actual); });
}

void checkOptions(const Options &options) {
  if (options.inputs.size() > 1)
    throw Error("explain takes one input at most");
  if (options.analyzes && options.inputs.empty())
    throw Error("--analyze needs an input to run on");
  if ((options.analyzes || options.drawsDot) && options.stage != Stage::Ir)
    throw Error("--analyze and --format dot show the IR, and no other stage");
}

std::string explain(const Options &options) {
  checkOptions(options);
  if (options.stage == Stage::Ast)
    return print(*parseQuery(options.query)) + "\n";
  LoweredQuery lowered = lower(options.query, options.lowering);
  if (options.stage == Stage::Lowered)
    return print(lowered.plan);

  std::optional<Store> store;
  bool specializes = !options.inputs.empty() && options.statistics.value_or(true);
  if (specializes || options.analyzes) {
    ReadOptions reading{.projection = describe(lowered.plan).projection,
                        .threads = options.threads};
    store.emplace(readXmlFile(options.inputs[0], reading), displayName(options.inputs[0]));
  }
  PassOptions passes{specializes ? &*store : nullptr, options.primeLabels};
  LoweredQuery query = planQuery(options.query, options.lowering, passes, options.strategy);
  if (options.stage == Stage::Ir)
    return showPlan(options, lowered, query, store ? &*store : nullptr);
  return listCode(query, options.level.value_or(optLevelFor(estimateWork(options))),
                  options.stage == Stage::Llvm ? Listing::Llvm : Listing::Assembly);
}

} // namespace

ExitStatus runExplain(const Options &options) {
  Writer out(STDOUT_FILENO);
  out.put(explain(options));
  out.flush();
  return Found;
}

} // namespace xpathc::tool
