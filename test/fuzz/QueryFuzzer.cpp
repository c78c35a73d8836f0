// A query is refused with its place, or else prints back to itself and gives the same answer with
// joins and statistics as it does by navigating.
#include "runtime/Kernels/Runner.h"
#include "runtime/Output/Printer.h"
#include "runtime/Support/Hash.h"
#include "runtime/Xml/Reader.h"
#include "test/fuzz/Fuzzer.h"
#include "xpathc/Engine/Compiler.h"
#include "xpathc/Lowering/Split.h"

namespace xpathc::fuzz {
namespace {

constexpr uint64_t mostResults = 1000;

const Store &sample() {
  static const Store store(readXmlText(sampleXml), "sample");
  return store;
}

const LoweringOptions &lowering() {
  static const LoweringOptions options{.variables = {{"v", ir::Type::String}}};
  return options;
}

std::string answer(const QueryText &query, const PassOptions &passes, Strategy strategy) {
  CompiledQuery code(planQuery(query, lowering(), passes, strategy), OptLevel::O0);
  Runner runner(code.entry(), code.manifest());
  Writer out;
  try {
    runner.bind(sample());
    Printer printer(code.manifest(), runner.store(), {Format::Path}, out, mostResults);
    std::map<std::string, std::string> variables{{"v", "1"}};
    runner.run(printer, stringVariables(code.manifest(), variables));
  } catch (const Error &) {
    return "an error";
  }
  return std::string(out.pending());
}

bool isValid(const QueryText &query) {
  try {
    lower(query, lowering());
    return true;
  } catch (const Error &error) {
    expectEqual(error.place().line ? "" : error.what(), "", "an error has no place");
    return false;
  }
}

void check(const QueryText &query) {
  if (!isValid(query))
    return;
  std::string printed = print(*parseQuery(query));
  expectEqual(print(*parseQuery({printed})), printed, "the query does not print back");

  if (SplitQuery split = splitQuery(query, lowering(), {{"v", "1"}}); split.remainder)
    lowerRemainder(split, query, lowering());

  auto strategy =
      static_cast<Strategy>(hashBytes(query.text) % static_cast<int>(Strategy::Navigate));
  const Store *document = query.text.size() % 4 ? &sample() : nullptr;
  std::string joined = answer(query, {.document = document, .denseJoins = true}, strategy);
  std::string navigated = answer(query, {}, Strategy::Navigate);
  // A bad pattern in a part that is never needed may or may not be reported.
  if (joined != "an error" && navigated != "an error")
    expectEqual(joined, navigated, "the strategies differ");
}

} // namespace
} // namespace xpathc::fuzz

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  xpathc::fuzz::check({std::string(xpathc::fuzz::textOf(data, size))});
  return 0;
}
