// The line that each node starts on.
#include "test/unit/Xml/Describe.h"

#include <gtest/gtest.h>

namespace xpathc::test {
namespace {

using Lines = std::vector<uint32_t>;

Lines linesOf(std::string_view xml, ReadOptions options = {}) {
  options.projection.lines = true;
  NodeTable table = readXmlText(xml, "t", options);
  EXPECT_EQ(table.line.size(), table.size());
  return {table.line.begin(), table.line.end()};
}

TEST(Lines, AreKeptOnlyOnRequest) { EXPECT_TRUE(readXmlText("<a/>").line.empty()); }

TEST(Lines, CountEveryKindOfLineEnd) {
  for (const char *lineEnd : {"\n", "\r\n", "\r"}) {
    std::string xml;
    for (char byte : std::string_view("|<?xml version='1.0'?>|<a|k='|'>|<!--|--><?p|?>x|<b/></a>"))
      xml += byte == '|' ? std::string(lineEnd) : std::string(1, byte);
    Lines expected{1, 3, 4, 5, 6, 7, 8, 9};
    EXPECT_EQ(linesOf(xml), expected);
    EXPECT_EQ(linesOf(xml + "&", {.recover = true}), expected);
    EXPECT_EQ(linesOf(xml, {.projection = {false, false, false}}), (Lines{1, 3, 9}));
  }
}

TEST(Lines, PlaceEntitiesAndDefaultsWhereTheyAreUsed) {
  EXPECT_EQ(linesOf("<!DOCTYPE a [<!ENTITY e '<b/>\n<b/>'><!ATTLIST a d CDATA ''>]>\n"
                    "<a\nk=''\n>&e;</a>"),
            (Lines{1, 3, 4, 3, 5, 5, 5}));
}

TEST(Lines, GoPastSixteenBits) {
  std::string xml = "<a>" + repeat("<b/>\r\n", 100'000) + "</a>";
  Lines lines = linesOf(xml, {.threads = 3, .chunkSize = 5000});
  for (uint32_t node = 2; node < lines.size(); ++node)
    ASSERT_EQ(lines[node], node / 2);
}

TEST(Lines, DoNotDependOnChunksOrThreads) {
  for (const std::string &xml : sampleDocuments())
    for (size_t size = 1; size <= xml.size(); ++size)
      for (unsigned threads : {1, 3})
        ASSERT_EQ(linesOf(xml, {.threads = threads, .chunkSize = size}), linesOf(xml)) << size;
}

TEST(Lines, SurviveWhatRecoveryDrops) {
  EXPECT_EQ(linesOf("junk\n<a k='1'\nk='2'\nj></x\n>\xFF\n<b>", {.recover = true}),
            (Lines{1, 2, 2, 4, 5, 6}));
}

} // namespace
} // namespace xpathc::test
