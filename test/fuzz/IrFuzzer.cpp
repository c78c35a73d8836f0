// IR is refused, or else prints back to itself and goes through the passes.
#include "runtime/Store/Store.h"
#include "runtime/Support/Hash.h"
#include "runtime/Xml/Reader.h"
#include "test/fuzz/Fuzzer.h"
#include "xpathc/Error.h"
#include "xpathc/IR/Text.h"
#include "xpathc/Transforms/Passes.h"

namespace xpathc::fuzz {
namespace {

std::optional<ir::Plan> tryParse(std::string_view text) {
  try {
    return ir::parse(text, "fuzz");
  } catch (const Error &) {
    return std::nullopt;
  }
}

void check(std::string_view text) {
  std::optional<ir::Plan> plan = tryParse(text);
  if (!plan)
    return;
  std::string printed = ir::print(*plan);
  expectEqual(ir::print(ir::parse(printed, "printed")), printed, "the plan does not print back");

  static const Store sample(readXmlText(sampleXml), "sample");
  uint64_t choice = hashBytes(text);
  try {
    optimize(*plan, {.document = choice % 2 ? &sample : nullptr,
                     .strategy = static_cast<Strategy>(choice / 2 % std::size(strategyNames)),
                     .denseJoins = true});
  } catch (const Error &) {
    // Text can claim of a set what no pass can keep true, and the verifier then says so.
    return;
  }
  ir::parse(ir::print(*plan), "optimized");
}

} // namespace
} // namespace xpathc::fuzz

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  xpathc::fuzz::check(xpathc::fuzz::textOf(data, size));
  return 0;
}
