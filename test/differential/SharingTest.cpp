// Holds each engine of the filter to what its queries give one by one.
#include "runtime/Filter/FilterRunner.h"
#include "runtime/Output/Printer.h"
#include "test/differential/Queries.h"
#include "test/differential/Rounds.h"
#include "xpathc/Engine/FilterCompiler.h"

#include <gtest/gtest.h>

namespace xpathc::differential {
namespace {

using filter::Engine;

const LoweringOptions lowering{.namespaces = {{"q", namespaceOfQ}}};
constexpr PrintOptions asPaths{.format = Format::Path};

std::string drawPlainPath(Random &random, const Document &document, const Store &store) {
  const NodeTable &nodes = store.nodes();
  Stream attributes = store.stream(NodeTest::ofKinds(kindSet(NodeKind::Attribute)));
  auto drawCondition = [&]() -> std::string {
    if (attributes.size == 0)
      return "@none";
    NodeId attribute = attributes.start[random.below(attributes.size)];
    std::string name =
        random.percent(20) ? "*" : std::string(nodes.tags.localName(nodes.tag[attribute]));
    std::string value = random.percent(40) ? std::to_string(random.below(4))
                                           : "'" + std::string(nodes.stringValue(attribute)) + "'";
    constexpr const char *relations[] = {"=", "=", "=", "!=", "<", "<=", ">", ">="};
    if (random.percent(20))
      return value + random.pick(relations) + "@" + name;
    return "@" + name + (random.percent(30) ? "" : random.pick(relations) + value);
  };

  std::string path;
  for (size_t steps = random.between(1, 4); steps > 0; --steps) {
    path += path.empty() || random.percent(50) ? "//" : "/";
    path += random.percent(25) ? "*" : random.pick(document.names);
    while (random.percent(20))
      path += "[" + drawCondition() + (random.percent(20) ? " and " + drawCondition() : "") + "]";
  }
  constexpr const char *endings[] = {"/@*", "//@*", "/text()", "//node()", "/p:*", "/q:*"};
  return path + (random.percent(20) ? random.pick(endings) : "");
}

/// Nothing if the query is refused, as one with a variable is, or has too many results.
std::optional<std::string> runAlone(const std::string &text, const Store &store) {
  try {
    CompiledQuery code(planQuery({text}, lowering, {}), OptLevel::O0);
    Runner runner(code.entry(), code.manifest());
    runner.bind(store);
    Writer out;
    Printer printer(code.manifest(), runner.store(), asPaths, out, tooManyResults);
    runner.run(printer);
    if (printer.count() == tooManyResults)
      return std::nullopt;
    return std::to_string(printer.count()) + "\n" +
           std::string(printer.count() ? out.pending() : "");
  } catch (const Error &) {
    return std::nullopt;
  }
}

std::vector<std::string> collect(const filter::FilterProgram &program, filter::FilterRunner &runner,
                                 bool givesResults) {
  std::vector<std::string> answers(program.queries.size(), "0\n");
  for (uint32_t query : runner.candidates()) {
    Writer out;
    Printer printer(program.manifestOf(query), runner.storeOf(query), asPaths, out);
    if (givesResults)
      runner.run(query, printer);
    answers[query] = std::to_string(runner.count(query)) + "\n" + std::string(out.pending());
  }
  return answers;
}

void runRound(uint64_t seed, unsigned plainCount, unsigned otherCount) {
  Random random(seed);
  Document document = drawDocument(random);
  std::string xml = document.markup.text();
  Store store(readXmlText(xml), "<text>");
  if (random.percent(50))
    store.analysis();

  std::vector<PlacedQuery> queries;
  std::vector<std::string> expected;
  while (queries.size() < plainCount + otherCount) {
    constexpr Theme themes[] = {Theme::Twigs, Theme::Paths, Theme::Values, Theme::Rows};
    std::string text = queries.size() < plainCount
                           ? drawPlainPath(random, document, store)
                           : drawQuery(random, document, random.pick(themes)).text;
    if (std::optional<std::string> answer = runAlone(text, store)) {
      queries.push_back({{text}});
      expected.push_back(*answer);
    }
  }
  auto program = FilterCompiler(queries, lowering, {}).compile(OptLevel::O0, 2);

  for (Engine engine : {Engine::Index, Engine::Nfa, Engine::Auto}) {
    for (bool givesResults : {true, false}) {
      filter::FilterRunner runner(*program, {engine, givesResults, random.between(0, 20'000)});
      // One runner takes several documents, with all that it keeps from one to the next.
      for (bool reads : {true, false, true}) {
        ReadOptions reading{.projection = projectionToPrint(program->common, asPaths),
                            .threads = 2,
                            .chunkSize = random.between(1, 500)};
        std::unique_ptr<Store> read = reads ? runner.read(openMemory(xml), "-", reading) : nullptr;
        if (!reads)
          runner.match(store);
        std::vector<std::string> actual = collect(*program, runner, givesResults);
        for (size_t query = 0; query < queries.size(); ++query)
          ASSERT_EQ(actual[query], givesResults
                                       ? expected[query]
                                       : expected[query].substr(0, expected[query].find('\n') + 1))
              << "XPATHC_SEED=" << seed << " engine " << static_cast<int>(engine) << "\n"
              << queries[query].text.text << "\n"
              << xml;
      }
    }
  }
}

TEST(Sharing, PlainPaths) {
  for (uint64_t round = 0; round < roundCount(25) && !HasFailure(); ++round)
    runRound(firstSeed() + round, 40, 0);
}

TEST(Sharing, AnyQueries) {
  for (uint64_t round = 0; round < roundCount(25) && !HasFailure(); ++round)
    runRound(firstSeed() + round, 5, 20);
}

} // namespace
} // namespace xpathc::differential
