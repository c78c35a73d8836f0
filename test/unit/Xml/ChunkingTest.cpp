// Neither the table nor the first error may depend on chunks, threads or the SIMD target.
#include "test/unit/Xml/Describe.h"

#include "runtime/Xml/Sequencer.h"

#include <gtest/gtest.h>

namespace xpathc::test {
namespace {

/// Scans every chunk ahead of its turn, which threads do only as they happen to be scheduled.
std::string outcomeOfGuessing(std::string_view xml, size_t chunkSize, bool guesses) {
  DecodedInput input{"t", "UTF-8", openMemory(xml)};
  ChunkReader reader(*input.bytes, chunkSize);
  TagTable tags;
  Sequencer sequencer(input, {}, {}, tags);
  std::string nodes;
  try {
    for (bool isLast = false; !isLast;) {
      Piece piece;
      reader.read(piece.chunk);
      isLast = piece.chunk.isLast();
      if (guesses && sequencer.isPastProlog())
        sequencer.scanAhead(piece);
      if (sequencer.accept(piece))
        for (const Fragment::Node &node : piece.fragment.nodes)
          nodes.append(std::to_string(piece.placement.tags[node.localTag])).append(" ");
    }
  } catch (const Error &error) {
    return error.report();
  }
  return nodes;
}

TEST(Chunking, EveryChunkSizeAgrees) {
  for (const std::string &xml : sampleDocuments()) {
    std::string expected = describeExactly(xml, {});
    ASSERT_FALSE(expected.starts_with("t:")) << expected;
    for (size_t size = 1; size <= xml.size(); ++size)
      for (unsigned threads : {1, 3})
        ASSERT_EQ(describeExactly(xml, {.threads = threads, .chunkSize = size}), expected) << size;
  }
}

TEST(Chunking, EveryTruncationAgrees) {
  for (std::string_view xml : sampleDocuments())
    for (; !xml.empty(); xml.remove_suffix(1))
      for (size_t size : {1, 7, 50})
        ASSERT_EQ(describeExactly(xml, {.chunkSize = size}), describeExactly(xml, {})) << xml;
}

TEST(Chunking, ABrokenCharacterBeforeACutAgrees) {
  for (const std::string &sample : sampleDocuments()) {
    for (size_t cut = sample.find('<', 1); cut != sample.npos; cut = sample.find('<', cut + 1)) {
      for (const char *broken : {"\xC3", "\xEF", "\xEF\xBF", "\xF0", "\xF0x"}) {
        std::string xml = std::string(sample).insert(cut, broken);
        size_t size = cut + std::strlen(broken) + 1;
        ASSERT_EQ(describeExactly(xml, {.chunkSize = size}), describeExactly(xml, {})) << xml;
      }
    }
  }
}

TEST(Chunking, MutatedDocumentsAgree) {
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    std::string xml = mutatedDocument(random);
    ReadOptions options{.threads = 1 + (round % 8 == 0 ? 2U : 0U),
                        .chunkSize = 1 + random() % 100,
                        .widestSimdTarget = static_cast<SimdTarget>(random() % 3)};
    ASSERT_EQ(describeExactly(xml, options), describeExactly(xml, {})) << xml;
  }
}

TEST(Chunking, GuessingChangesNothing) {
  std::mt19937 random(2);
  for (int round = 0; round < 3000; ++round) {
    std::string xml = mutatedDocument(random);
    size_t size = 1 + random() % 100;
    ASSERT_EQ(outcomeOfGuessing(xml, size, true), outcomeOfGuessing(xml, size, false)) << xml;
  }
}

TEST(Chunking, GuessingKeepsTheLimits) {
  std::string deep = repeat("<a>", maxDocumentDepth + 1);
  std::string swollen = "<!DOCTYPE a [<!ENTITY e '" + repeat("x", 999) + "'>]><a>" +
                        repeat("<b>&e;</b>", 30'000) + "</a>";
  for (const std::string &xml : {deep, swollen}) {
    std::string expected = describeExactly(xml, {});
    EXPECT_NE(expected.find("limit"), expected.npos);
    EXPECT_EQ(outcomeOfGuessing(xml, 5000, true), expected);
  }
}

TEST(Chunking, ThreadsAgreeWhileColumnsGrow) {
  // The start makes for a low estimate of the table's size.
  std::string xml =
      "<all>" + repeat(repeat(" ", 1000) + "<gap/>", 30) +
      repeat(sampleDocuments()[0] + sampleDocuments()[2] + "<![CDATA[<a>]]>text", 3000) + "</all>";
  std::string expected = describeExactly(xml, {});
  for (unsigned threads : {2, 8})
    EXPECT_TRUE(describeExactly(xml, {.threads = threads, .chunkSize = 10'000}) == expected);
}

TEST(Chunking, NamedElementsKeepAllTheirText) {
  // They end within the head of the next chunk, after it, and several chunks on.
  std::string xml = "<!DOCTYPE r [<!ENTITY e '<v>in</v>out'>]><r xmlns:p='u'>";
  for (size_t length : {1, 20, 700, 3000, 0, 9000, 5})
    xml += repeat("<o>dropped&e;<v/></o>", 2000) + "<p:v>a" +
           repeat("<i>b&amp;<v>c</v>d</i>", length) + "e</p:v>tail";
  xml += "</r>";

  auto valuesIn = [](const NodeTable &table) {
    std::vector<std::string_view> values;
    for (NodeId node = rootNode; node < table.size(); ++node)
      if (table.tags.localName(table.tag[node]) == "v")
        values.push_back(table.stringValue(node));
    return values;
  };
  NodeTable whole = readXmlText(xml);
  for (size_t size : {500, 30'000, 77'777}) {
    for (unsigned threads : {1, 4}) {
      NodeTable part = readXmlText(
          xml, "t", {.projection = {.textWithin = {"v"}}, .threads = threads, .chunkSize = size});
      EXPECT_TRUE(valuesIn(part) == valuesIn(whole)) << size;
      EXPECT_TRUE(size < 1000 || part.size() < whole.size()) << size;
    }
  }
}

TEST(SideJob, RunsOnceWhateverHappens) {
  for (const char *xml : {"<a><b/><b/></a>", "<a><b/><b/></c>", "", "\xFF\xFE"}) {
    for (size_t size : {4, 1000}) {
      int runs = 0;
      describe(xml, {.threads = 2, .sideJob = [&] { ++runs; }, .chunkSize = size});
      EXPECT_EQ(runs, 1);
    }
  }
}

} // namespace
} // namespace xpathc::test
