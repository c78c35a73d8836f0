// Primes, child prime labels and the path summary.
#include "runtime/Store/Analysis.h"
#include "runtime/Store/Store.h"
#include "runtime/Xml/Reader.h"

#include <gtest/gtest.h>

#include <random>

using namespace xpathc;

namespace {

struct Analyzed {
  explicit Analyzed(const std::string &xml)
      : store(readXmlText(xml), "test"), analysis(store.analysis()) {}

  NameId name(std::string_view text) const {
    return matchingTags(store.nodes(), parseNodeTest(text).value()).at(0);
  }
  uint64_t prime(std::string_view text) const { return analysis.primes[name(text)]; }
  PrimeLabel label(std::string_view text, uint32_t row) const {
    return store.stream(parseNodeTest(text).value()).label[row];
  }

  Store store;
  const Analysis &analysis;
};

std::string distinctChildren(int count) {
  std::string xml;
  for (int index = 0; index < count; ++index)
    xml += "<c" + std::to_string(index) + "/>";
  return xml;
}

TEST(Primes, TheMostSiblingsGetTheSmallest) {
  Analyzed document("<r><p><y/><x/></p><p><z/><x/></p><p><w/><x/><z/></p></r>");
  EXPECT_EQ(document.prime("x"), 2U);
  EXPECT_EQ(document.prime("z"), 3U);
  EXPECT_EQ(document.prime("w"), 5U);
  EXPECT_EQ(document.prime("y"), 7U);
}

TEST(Labels, MultiplyEachDistinctChildAndAttributeOnce) {
  Analyzed document("<r><p i='1'><x/>text<y><z/></y><x/></p><p/></r>");
  EXPECT_EQ(document.label("p", 0),
            document.prime("@i") * document.prime("x") * document.prime("y"));
  EXPECT_EQ(document.label("p", 1), 1U);
  EXPECT_EQ(document.label("*", 3), document.prime("z"));
}

TEST(Labels, AreZeroOnOverflow) {
  Analyzed fits("<r>" + distinctChildren(15) + "</r>");
  EXPECT_EQ(fits.label("r", 0), 614889782588491410U);
  EXPECT_FALSE(fits.analysis.facts[fits.name("r")].overflows);
  for (int count : {16, 1000}) {
    Analyzed overflows("<r>" + distinctChildren(count) + "</r>");
    EXPECT_EQ(overflows.label("r", 0), 0U);
    EXPECT_TRUE(overflows.analysis.facts[overflows.name("r")].overflows);
  }
}

TEST(Labels, DivisorsAgreeWithDivision) {
  std::mt19937_64 random(1);
  for (uint64_t product : {2ULL, 3ULL, 6ULL, 35ULL, 30030ULL, 614889782588491410ULL}) {
    Divisor divisor = Divisor::of(product);
    for (int round = 0; round < 1000; ++round) {
      uint64_t label = random();
      label -= round % 2 ? label % product : 0;
      EXPECT_EQ(divisor.divides(label), label % product == 0);
    }
  }
  EXPECT_TRUE(Divisor::of(0).divides(0));
  EXPECT_FALSE(Divisor::of(0).divides(1));
}

TEST(Names, AreKnownToNestOrNot) {
  Analyzed document("<r><a><b><a/></b></a><b/></r>");
  EXPECT_TRUE(document.analysis.facts[document.name("a")].nests);
  EXPECT_FALSE(document.analysis.facts[document.name("b")].nests);
}

TEST(Summary, ListsPathsInPreorderWithCounts) {
  Analyzed document("<r><a><x/><x/></a><b/><a><y/></a></r>");
  const TagTable &tags = document.store.nodes().tags;
  std::string described;
  for (const Path &path : document.analysis.summary)
    described += std::string(tags.localName(tags.at(path.name))) + std::to_string(path.nodes) +
                 std::to_string(path.parents) + std::to_string(path.end) + " ";
  EXPECT_EQ(described, "106 r116 a215 x214 y115 b116 ");
  EXPECT_EQ(document.store.stream(parseNodeTest("y").value()).path[0], 4);
}

TEST(Summary, IsDroppedPastItsBound) {
  Analyzed document("<r>" + distinctChildren(maxPathCount) + "</r>");
  EXPECT_TRUE(document.analysis.summary.empty());
  EXPECT_EQ(document.store.stream(parseNodeTest("c7").value()).size, 1U);
}

} // namespace
