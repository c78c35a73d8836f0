// Documents that are extreme in one way. Quadratic work on any of them would hang the test.
#include "test/unit/Xml/Describe.h"

#include <gtest/gtest.h>

namespace xpathc::test {
namespace {

/// `pattern` for each number below `count`, with '#' as that number and '$' as the next.
std::string numbered(std::string_view pattern, size_t count) {
  std::string out;
  for (size_t number = 0; number < count; ++number) {
    for (char byte : pattern) {
      if (byte == '#' || byte == '$')
        out += std::to_string(number + (byte == '$'));
      else
        out += byte;
    }
  }
  return out;
}

void expectLimit(const std::string &xml) {
  std::string outcome = describe(xml, {.threads = 2}).substr(0, 300);
  EXPECT_NE(outcome.find("limit"), outcome.npos) << outcome;
}

constexpr size_t many = 200'000;

TEST(Scale, ManyAttributes) {
  EXPECT_EQ(readXmlText("<a" + numbered(" k#=''", many) + "/>").size(), many + 2);
}

TEST(Scale, ManyNames) {
  NodeTable table = readXmlText("<a>" + numbered("<t#/>", many) + "</a>", "t", {.threads = 2});
  EXPECT_EQ(table.tags.qualifiedName(table.tag.back()), "t199999");
}

TEST(Scale, ManyNamespaces) {
  constexpr size_t count = 50'000;
  EXPECT_EQ(readXmlText("<a" + numbered(" xmlns:p#='u#' p#:k=''", count) + "/>").size(), count + 2);
  NodeTable nested =
      readXmlText(numbered("<a xmlns:p#='u#'><p0:b/>", count) + repeat("</a>", count));
  EXPECT_EQ(nested.tags.uri(nested.tag.back()), "u0");
}

TEST(Scale, LongSectionsFullOfMarkup) {
  std::string markup = repeat("<b>", 3'000'000);
  NodeTable table = readXmlText("<a>1<![CDATA[" + markup + "]]>2<!--" + markup + "--></a>", "t",
                                {.chunkSize = 1000});
  ASSERT_EQ(table.size(), 4U);
  EXPECT_TRUE(table.stringValue(2) == "1" + markup + "2");
  EXPECT_TRUE(table.stringValue(3) == markup);
}

TEST(Limits, Depth) {
  std::string opening = repeat("<a>", maxDocumentDepth);
  std::string closing = repeat("</a>", maxDocumentDepth);
  NodeTable table = readXmlText(opening + closing, "t", {.threads = 2});
  EXPECT_EQ(table.parent.back(), maxDocumentDepth - 1);
  expectLimit(opening + "<a/>" + closing);
}

TEST(Limits, NestedEntities) {
  std::string doubling = numbered("<!ENTITY e$ '&e#;&e#;'>", 30);
  std::string dtd = "<!DOCTYPE a [<!ENTITY e0 '" + repeat("ha", 100) + "'>" + doubling;
  expectLimit(dtd + "]><a>&e30;</a>");
  expectLimit(dtd + "]><a k='&e30;'/>");
  expectLimit(dtd + "<!ATTLIST a k CDATA '&e30;'>]><a/>");
}

TEST(Limits, ChainsOfEntities) {
  auto chain = [](size_t size) { return "<!DOCTYPE a [" + numbered("<!ENTITY e# '&e$;'>", size); };
  expectLimit(chain(100) + "]><a>&e0;</a>");
  expectLimit(chain(many) + "<!ATTLIST a k CDATA '&e0;'>]><a/>");
}

TEST(Limits, OneLargeEntityOrDefaultManyTimes) {
  std::string large = repeat("x", many);
  expectLimit("<!DOCTYPE a [<!ENTITY e '" + large + "'>]><a>" + repeat("&e;", many) + "</a>");
  expectLimit("<!DOCTYPE a [<!ATTLIST b k CDATA '" + large + "'>]><a>" + repeat("<b/>", many) +
              "</a>");
}

TEST(Limits, DefaultsAndNamespaceUris) {
  expectLimit("<!DOCTYPE a [<!ATTLIST a" + numbered(" k# CDATA ''", many) + ">]><a/>");
  expectLimit("<a xmlns='" + repeat("u", many) + "'/>");
}

} // namespace
} // namespace xpathc::test
