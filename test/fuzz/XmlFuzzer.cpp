// The reader gives the same for every SIMD target and chunk size, agrees with Expat, and survives
// recovering from anything.
#include "runtime/Support/Hash.h"
#include "test/fuzz/Fuzzer.h"
#include "test/unit/Xml/Describe.h"

#include <algorithm>

namespace xpathc::fuzz {
namespace {

using test::contains;

/// Expat reads few encodings, and by the fourth edition's rules for names.
bool isBeyondExpat(std::string_view xml) {
  auto isUnusual = [](unsigned char byte) { return byte >= 0x80 || byte == 0; };
  return contains(xml, "encoding") || std::ranges::any_of(xml, isUnusual);
}

/// Expat skips these, or does not check them.
bool isRefusedByDesign(const std::string &error) {
  constexpr std::string_view causes[] = {"limit", "is external", "is not declared", "version"};
  return std::ranges::any_of(causes,
                             [&](std::string_view cause) { return contains(error, cause); });
}

void compareWithExpat(std::string_view xml) {
  std::string ours = test::describe(xml, {.strict = true});
  bool isAccepted = !ours.starts_with("t:");
  std::optional<std::string> theirs = test::describeWithExpat(xml);
  if (isAccepted && theirs)
    expectEqual(ours, *theirs, "the tree differs from Expat's");
  else if (!isBeyondExpat(xml) && (isAccepted || (theirs && !isRefusedByDesign(ours))))
    expectEqual(ours, theirs.value_or("an error"), "the verdict differs from Expat's");
}

void compareSettings(std::string_view xml) {
  const Projection withLines{.lines = true};
  uint64_t choice = hashBytes(xml);
  ReadOptions other{.projection = withLines,
                    .chunkSize = 1 + choice % 150,
                    .widestSimdTarget = static_cast<SimdTarget>(choice / 150 % 3)};
  // Starting threads takes most of a run's time.
  other.threads = choice % 16 == 0 ? 3 : 1;
  expectEqual(test::describeExactly(xml, other), test::describeExactly(xml, {withLines}),
              "the result depends on the settings");
}

} // namespace
} // namespace xpathc::fuzz

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  using namespace xpathc;
  std::string_view xml = fuzz::textOf(data, size);
  fuzz::compareSettings(xml);
  fuzz::compareWithExpat(xml);
  test::describe(xml, {.recover = true});
  return 0;
}
