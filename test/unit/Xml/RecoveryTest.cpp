// What is made of documents that are not well-formed.
#include "test/unit/Xml/Describe.h"

#include "runtime/Support/Utf8.h"
#include "runtime/Xml/Mender.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace xpathc::test {
namespace {

std::string recover(std::string_view xml) { return describe(xml, {.recover = true}); }

TEST(Recovery, KeepsStrayCharactersAsText) {
  EXPECT_EQ(recover("<a k='x&y<'>R&D &nbsp; &#x; &lt; 1 < 2 ]]></a>"),
            "(a @k=x&y< 'R&D &nbsp; &#x; < 1 < 2 ]]>')");
  EXPECT_EQ(recover("<a>if a<b then</a>"), "(a 'if a<b then')");
  EXPECT_EQ(recover(std::string_view("<a>\1\0\xE9 &#1;</a>", 15)), "(a '��� �')");
}

TEST(Recovery, KeepsEveryRootAndNoTextOutside) {
  EXPECT_EQ(recover("[log] <a/>x<?xml version='1.0'?><!DOCTYPE b><b/>y"), "(a) (b)");
}

TEST(Recovery, BalancesTags) {
  EXPECT_EQ(recover("<a><b><c>1</b>2</a>"), "(a (b (c '1')) '2')");
  EXPECT_EQ(recover("<a>1</x>2<B>3</b>4</a></a>"), "(a '12' (B '3') '4')");
}

TEST(Recovery, ReadsUpToACut) {
  for (const char *cut : {"", "<", "<c", "<c k='v", "</", "</b"})
    EXPECT_EQ(recover(std::string("<a><b>1") + cut), "(a (b '1'))");
  EXPECT_EQ(recover("<a>1<![CDATA[<2"), "(a '1<2')");
}

TEST(Recovery, MendsAttributes) {
  EXPECT_EQ(recover("<a k='1' k='2' j=3 i/>"), "(a @k=1 @j=3 @i=)");
  EXPECT_EQ(recover("<a k=\"1><b j=\"2\"/></a>"), "(a @k=1 (b @j=2))");
  EXPECT_EQ(recover("<a xmlns:p='u' xmlns:q='u' p:k='1' q:k='2'/>"), "(a @{u}k=1)");
}

TEST(Recovery, BindsPrefixes) {
  EXPECT_EQ(recover("<a><p:b xmlns:p='u'/><p:b xmlns:q='' q:k=''/><x:y:z/></a>"),
            "(a ({u}b) ({urn:undeclared:p}b @{urn:undeclared:q}k=) (x_y_z))");
}

TEST(Recovery, DropsADamagedProlog) {
  EXPECT_EQ(recover("<?xml version=1.0><!DOCTYPE a [<!ENTITY e '<b/>'><!oops>]><a><?p?></a>"),
            "(a ?p ?)");
}

TEST(Recovery, AppliesTheDtdAsTheScannerDoes) {
  std::string doctype = "<!DOCTYPE a [<!ENTITY % p SYSTEM 'x'>%p;<!ATTLIST a k CDATA '1'>]>";
  EXPECT_EQ(recover("<?xml version='1.0' standalone='yes'?>" + doctype + "<a>"), "(a @k=1)");
  EXPECT_EQ(recover(doctype + "<a>"), "(a)");

  std::string unusedDefaults = "<!DOCTYPE a [<!ATTLIST e d CDATA '" + repeat("x", 10'000) + "'>]>" +
                               "<a>" + repeat("<e d=''/>", 3000);
  EXPECT_EQ(recover(unusedDefaults), "(a" + repeat(" (e @d=)", 3000) + ")");
}

TEST(Recovery, KeepsTheDataModel) {
  ReadOptions options{.projection = {.lines = true}, .recover = true};
  std::mt19937 random(4);
  for (int round = 0; round < 10'000; ++round) {
    std::string xml = mutatedDocument(random);
    if (describe(xml).starts_with("t:"))
      continue;
    NodeTable whole = readXmlText(xml, "t", options);
    NodeTable recovered = readXmlText(xml + "damage", "t", options);
    ASSERT_EQ(describeTree(recovered), describeTree(whole)) << xml;
    ASSERT_TRUE(std::ranges::equal(recovered.line, whole.line)) << xml;
  }
}

TEST(Recovery, MakesATreeOfAnyDamage) {
  std::mt19937 random(5);
  for (int round = 0; round < 10'000; ++round) {
    std::string xml = mutatedDocument(random);
    xml.resize(round % 2 ? xml.size() : random() % xml.size());
    std::string report = describeExactly(xml, {.recover = true, .chunkSize = 64});
    ASSERT_EQ(findInvalidUtf8(report), report.npos) << xml;
    if (report.starts_with("t:"))
      ASSERT_TRUE(contains(report, "no element") || contains(report, "no root") || xml.empty())
          << report;
  }
}

TEST(Recovery, WarnsWithTheFirstError) {
  std::string warning = warningsOf("<a>\n&</b>", {.recover = true});
  EXPECT_TRUE(warning.starts_with("t:2:1: warning: the document is damaged")) << warning;
  EXPECT_TRUE(contains(warning, "'&' does not start a reference"));
  EXPECT_EQ(warningsOf("<a/>", {.recover = true}), "");
}

TEST(Recovery, IsAdvisedWhereItHelps) {
  EXPECT_TRUE(contains(describeExactly("<a>", {}), "--recover"));
  for (const char *xml : {"", "<!---->", "<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a>&e;</a>"})
    EXPECT_FALSE(contains(describeExactly(xml, {}), "--recover"));
}

TEST(Recovery, KeepsTheLimits) {
  EXPECT_EQ(readXmlText(repeat("<a>", maxMendedDepth), "t", {.recover = true}).size(),
            maxMendedDepth + 1);
  EXPECT_TRUE(contains(recover(repeat("<a>", maxMendedDepth + 1)), "limit"));
  EXPECT_TRUE(contains(recover("<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a>& &e;</a>"), "never read"));
  std::string large = repeat("x", 100'000);
  EXPECT_TRUE(contains(
      recover("<!DOCTYPE a [<!ENTITY e '" + large + "'>]><a>& " + repeat("&e;", 1000)), "limit"));
  EXPECT_TRUE(contains(
      recover("<!DOCTYPE a [<!ATTLIST b k CDATA '" + large + "'>]><a>& " + repeat("<b/>", 1000)),
      "limit"));
}

TEST(Recovery, TakesLinearTime) {
  for (const char *piece : {"<?p >", "<b k='<b ' ", "</x>", "&", "<!ENTITY '", "<b k=\"<"})
    EXPECT_NO_THROW(readXmlText("<a>&" + repeat(piece, 200'000), "t", {.recover = true})) << piece;
}

} // namespace
} // namespace xpathc::test
