// Holds a streamed run to the bytes of a run on the whole document, wherever the batches end.
#include "runtime/Driver/Pieces.h"
#include "runtime/Output/Printer.h"
#include "test/differential/Queries.h"
#include "test/differential/Rounds.h"
#include "xpathc/Engine/Compiler.h"

#include <gtest/gtest.h>

namespace xpathc::differential {
namespace {

constexpr Format formats[] = {Format::Xml, Format::Text, Format::Path, Format::JsonLines};

/// A query, compiled for both ways of running it.
class Streamed {
public:
  Streamed(const std::string &text, LoweringOptions lowering)
      : whole_(planQuery({text}, lowering, {}), OptLevel::O0) {
    lowering.forBatches = true;
    if (whole_.manifest().streaming.aggregate != Aggregate::None)
      argument_.emplace(planQuery({text}, lowering, {}), OptLevel::O0);
  }

  bool canStream(const PrintOptions &printing) const {
    return recordsToPrint(whole_.manifest().streaming, printing).canStream();
  }

  std::string runWhole(const std::string &xml, const PrintOptions &printing, uint64_t limit) const {
    Store store(readXmlText(xml, "-", {.projection = {.lines = true}}), "<stdin>");
    Runner runner(whole_.entry(), whole_.manifest());
    runner.bind(store);
    Writer out;
    Printer printer(whole_.manifest(), runner.store(), printing, out, limit);
    runner.run(printer);
    return std::string(out.pending());
  }

  std::string runStreamed(const std::string &xml, PieceJob job, ReadOptions reading) const {
    const CompiledQuery &code = argument_ ? *argument_ : whole_;
    std::map<std::string, std::string> noVariables;
    job.description = &whole_.manifest();
    job.program = [&] { return Program{code.entry(), &code.manifest()}; };
    job.variables = &noVariables;
    reading.projection = projectionToPrint(whole_.manifest(), job.printing);
    Writer out;
    PieceOutcome outcome;
    streamQuery(job, openMemory(xml), "-", reading, out, outcome);
    return std::string(out.pending());
  }

private:
  CompiledQuery whole_;
  std::optional<CompiledQuery> argument_;
};

LoweringOptions loweringFor(const Query &query) {
  LoweringOptions lowering{.namespaces = {{"q", namespaceOfQ}}};
  for (const std::string &column : query.columns)
    lowering.columns.push_back({column, {column}});
  return lowering;
}

bool canStream(const Query &query) {
  try {
    return lower({query.text}, loweringFor(query)).streaming.toFind.canStream();
  } catch (const Error &) {
    return false; // It uses a variable.
  }
}

Query drawStreamable(Random &random, const Document &document) {
  constexpr Theme themes[] = {Theme::Twigs,   Theme::Paths, Theme::Paths, Theme::Values,
                              Theme::Columns, Theme::Rows,  Theme::Cores, Theme::Idioms};
  constexpr const char *aggregates[] = {"count(", "sum(", "avg(", "min(", "max("};
  for (Theme theme = random.pick(themes);;) {
    Query query = drawQuery(random, document, theme);
    if (theme == Theme::Paths && random.percent(20))
      query.text = random.pick(aggregates) + query.text + ")";
    if (canStream(query))
      return query;
    if (random.percent(2))
      theme = random.pick(themes);
  }
}

TEST(Streaming, RandomQueries) {
  uint64_t rounds = roundCount(100);
  uint64_t telling = 0;
  for (uint64_t seed = firstSeed(); seed < firstSeed() + rounds; ++seed) {
    Random random(seed);
    Document document = drawDocument(random);
    std::string xml = document.markup.text();
    for (int count = 0; count < 10; ++count) {
      Query query = drawStreamable(random, document);
      Streamed streamed(query.text, loweringFor(query));
      PieceJob job{.printing = {.format = random.pick(formats), .withLine = random.percent(30)},
                   .limit = random.percent(10) ? random.between(1, 9) : UINT64_MAX,
                   .firstCutAfter = random.percent(10) ? random.below(xml.size()) : 0};
      if (!streamed.canStream(job.printing))
        job.printing.format = Format::Path;
      ReadOptions reading{.threads = static_cast<unsigned>(random.between(1, 3)),
                          .chunkSize = random.between(1, 200)};
      if (query.text.starts_with("for") || query.text.starts_with("let"))
        job.limit = std::min(job.limit, tooManyResults);
      std::string expected = streamed.runWhole(xml, job.printing, job.limit);
      telling += !expected.empty();
      ASSERT_EQ(streamed.runStreamed(xml, job, reading), expected)
          << "XPATHC_SEED=" << seed << "\n"
          << query.text << testing::PrintToString(query.columns) << "\n"
          << xml;
    }
  }
  EXPECT_GT(telling, 2 * rounds) << "too many answers are empty";
}

TEST(Streaming, EveryEdge) {
  std::string xml = "<?top <p>?><!DOCTYPE r [<!ENTITY e '<p id=\"e\"><t>in</t></p>'>]>\n"
                    "<r v='1' xmlns:n='urn:n' xml:lang='en'>";
  const std::string group =
      "<g xmlns:m='urn:ID' k='&lt;p>'>a<![CDATA[</g><p>]]>b\n<p id='ID' q='/>'><!-- </p><p> -->"
      "<t>x<![CDATA[</t></p>]]>y</t><m:u/><?pi </p>?></p>&e;<p/>"
      "<!-- <p id='no'> --><n:p><p id='7'><p/></p></n:p>c</g>\n";
  for (const char *id : {"0.1", "0.2", "0.3"})
    xml += std::string(group).replace(group.rfind("ID"), 2, id).replace(group.find("ID"), 2, id);
  xml += "</r><!-- <p> -->";

  for (const char *text :
       {"/r/g/p", "//p", "//p[t]/@id", "//text()", "//comment()", "//processing-instruction()",
        "//@*", "//*", "count(//node())", "sum(//p[. != 'in']/@id)", "//p/namespace::*",
        "//p[../@k = '<p>' and /r/@v = 1 and lang('en')]/*", "//t/parent::p", "/r/g/p[2]",
        "for $g in /r/g, $p in $g/p return ($g/@k, name($p/..), $p)"}) {
    Streamed streamed(text, {});
    for (Format format : {Format::Xml, Format::Path}) {
      PieceJob job{.printing = {.format = format, .withLine = true}};
      if (format == Format::Xml && !streamed.canStream(job.printing))
        continue;
      ASSERT_TRUE(streamed.canStream(job.printing)) << text;
      std::string expected = streamed.runWhole(xml, job.printing, UINT64_MAX);
      ASSERT_NE(expected, "") << text;
      for (size_t size = 1; size <= xml.size(); ++size) {
        ReadOptions reading{.threads = static_cast<unsigned>(1 + size % 2), .chunkSize = size};
        ASSERT_EQ(streamed.runStreamed(xml, job, reading), expected) << text << " at " << size;
      }
    }
  }
}

} // namespace
} // namespace xpathc::differential
