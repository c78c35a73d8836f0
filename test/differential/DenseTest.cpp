// Holds dense joins to merges, on lists of many vectors, for each kind of processor and in parts.
#include "runtime/Kernels/Runner.h"
#include "runtime/Store/Store.h"
#include "runtime/Xml/Reader.h"
#include "test/differential/Random.h"
#include "test/differential/Rounds.h"
#include "xpathc/Engine/ObjectFile.h"
#include "xpathc/IR/Text.h"

#include <gtest/gtest.h>

namespace xpathc::differential {
namespace {

struct IdCollector final : ResultSink {
  bool takeNodes(std::span<const NodeId> nodes) override {
    ids.insert(ids.end(), nodes.begin(), nodes.end());
    return true;
  }
  bool takeRow(std::span<const Cell>) override { return false; }

  std::vector<NodeId> ids;
};

/// `a` and `b` nest. `f` does not, and `x` is a leaf.
std::string drawTree(Random &random) {
  constexpr const char *names[] = {"a", "a", "b", "b", "f", "x"};
  std::string xml = "<r>";
  std::vector<std::string> open;
  auto closeOne = [&] {
    xml.append("</").append(open.back()).append(">");
    open.pop_back();
  };
  size_t maxDepth = random.between(2, 12);
  for (size_t left = random.between(40, 3000); left > 0; --left) {
    while (!open.empty() && (open.size() >= maxDepth || open.back() == "x" || random.percent(35)))
      closeOne();
    std::string name = random.pick(names);
    open.push_back(name == "f" && std::ranges::count(open, "f") ? "x" : name);
    xml.append("<").append(open.back()).append(random.percent(50) ? " v='1'>" : " v='2'>");
  }
  while (!open.empty())
    closeOne();
  return xml + "</r>";
}

std::string drawSteps(Random &random, int depth) {
  constexpr const char *axes[] = {
      "child",  "child",    "descendant",       "descendant-or-self", "parent",
      "parent", "ancestor", "ancestor-or-self", "following-sibling",  "preceding-sibling"};
  constexpr const char *tests[] = {"a", "b", "f", "f", "x", "*"};
  std::string text = random.pick(axes);
  text.append("::").append(random.pick(tests));
  if (depth > 0 && random.percent(60))
    text.append(random.percent(25) ? "[not(" : "[(").append(drawSteps(random, depth - 1)) += ")]";
  if (random.percent(15))
    text += random.percent(60) ? "[@v = '1']" : "[count(*) = 1]";
  if (depth > 0 && random.percent(40))
    text.append("/").append(drawSteps(random, depth - 1));
  return text;
}

std::vector<NodeId> runInParts(const LoweredQuery &query, const ObjectOptions &options,
                               const Store &store, uint32_t parts) {
  NamedQuery named{"query", &query};
  CompiledQuery code(compileObject({&named, 1}, options), named.symbol);
  Runner runner(code.entry(), code.manifest());
  runner.bind(store);
  runner.partCount = code.manifest().isDivisible ? parts : 1;
  IdCollector found;
  for (runner.part = 0; runner.part < runner.partCount; ++runner.part)
    runner.run(found);
  return found.ids;
}

TEST(DenseJoins, AgreeWithMerges) {
  constexpr const char *starts[] = {"//a/", "//f/", "//x/", "/r/a/f/"};
  const std::string processors[] = {"native", "",
                                    bestSimdTarget() == SimdTarget::Portable ? "" : "x86-64-v3"};
  uint64_t rounds = roundCount(150);
  uint64_t telling = 0;
  for (uint64_t seed = firstSeed(); seed < firstSeed() + rounds; ++seed) {
    Random random(seed);
    Store store(readXmlText(drawTree(random)), "<document>");
    std::string text = random.pick(starts) + drawSteps(random, 2);
    LoweredQuery merged = planQuery({text}, {}, {});
    PassOptions passes{.document = random.percent(70) ? &store : nullptr,
                       .primeLabels = random.percent(50),
                       .denseJoins = true};
    LoweredQuery dense = planQuery({text}, {}, passes, Strategy::Nested);
    ObjectOptions options{.level = random.percent(25) ? OptLevel::O2 : OptLevel::O0,
                          .cpu = random.pick(processors)};

    std::vector<NodeId> expected = runInParts(merged, {.level = OptLevel::O0}, store, 1);
    ASSERT_EQ(runInParts(dense, options, store, random.between(1, 4)), expected)
        << "XPATHC_SEED=" << seed << "\n"
        << text << "\n"
        << print(dense.plan);
    telling += !expected.empty() && print(dense.plan).find("dense") != std::string::npos;
  }
  EXPECT_GT(telling, rounds / 3) << "too few answers come from dense joins";
}

} // namespace
} // namespace xpathc::differential
