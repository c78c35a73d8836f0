// The nodes that well-formed documents turn into.
#include "test/unit/Xml/Describe.h"

#include <gtest/gtest.h>

namespace xpathc::test {
namespace {

TEST(DataModel, KeepsWhiteSpaceInsideTheRootOnly) {
  EXPECT_EQ(describe(" <a> <b>1</b> <b\n/></a >\n"), "(a ' ' (b '1') ' ' (b))");
}

TEST(DataModel, MergesTextReferencesAndCdata) {
  EXPECT_EQ(describe("<a>1&lt;&#x32;<![CDATA[&<]]>]]&#233;</a>"), "(a '1<2&<]]é')");
  EXPECT_EQ(describe("<a><![CDATA[]]></a>"), "(a)");
}

TEST(DataModel, StringValueSkipsAttributesAndComments) {
  NodeTable table = readXmlText("<a k='v'>1<!--c--><b j='w'>2</b><?p q?>3</a>");
  EXPECT_EQ(table.stringValue(table.documentElement()), "123");
}

TEST(DataModel, NormalizesLineEnds) {
  EXPECT_EQ(describe("<a>\r\n\r&#13;<![CDATA[\r\r\n]]><!--\r\n--><?p 1\r2?></a>"),
            "(a '\n\n\r\n\n' !\n! ?p 1\n2?)");
}

TEST(DataModel, NormalizesAttributeValues) {
  EXPECT_EQ(describe("<a k = ' 1\r\n2\t3&#10;\"' j=\"'&amp;>\"/>"), "(a @k= 1 2 3\n\" @j='&>)");
}

TEST(DataModel, KeepsCommentsAndInstructionsOutsideTheDtd) {
  EXPECT_EQ(describe("<!--1--><!DOCTYPE a [<!--2--><?p 3?>]><?p  4 ?><a/><!----><?q?>"),
            "!1! ?p 4 ? (a) !! ?q ?");
}

TEST(DataModel, TakesFifthEditionNames) {
  EXPECT_EQ(describe("<\U00010000·-1 ‌='1'/>"), "(\U00010000·-1 @‌=1)");
}

TEST(DataModel, TellsNamesApartAtEveryLength) {
  for (size_t size = 0; size < 70; ++size) {
    auto lengthened = [&](const std::string &text) {
      std::string out;
      for (char byte : text)
        out.append(byte == 'a' || byte == 'b' ? size : 0, 'n').push_back(byte);
      return out;
    };
    std::string records = "<r>" + repeat("<a><b></b><b/><a/></a>", 3);
    EXPECT_EQ(describe(lengthened(records + "</r>")),
              lengthened("(r" + repeat(" (a (b) (b) (a))", 3) + ")"));
    EXPECT_TRUE(describe(lengthened(records + "<a></b></r>")).starts_with("t:1:"));
  }
}

TEST(DataModel, ReadsAKnownTagWithAnyValue) {
  for (std::string rest : {"''>t</a>", "'2'/>t", "'2' />", "'2' j='3'/>", "'a]b'/>", "'\">'/>",
                           "'1\t2'/>", "'&amp;'/>", "'2' xmlns='u'/>"}) {
    std::string xml = "<r><a k='1'/><a k=" + rest + "<a k='4'></a><b/></r>";
    EXPECT_EQ(describe(xml), describeWithExpat(xml)) << xml;
  }
  for (size_t size = 40; size < 80; ++size) {
    std::string xml = "<r><a k='1'/><a k='" + std::string(size, 'v') + "'/><b/></r>";
    EXPECT_EQ(describe(xml), describeWithExpat(xml)) << xml;
  }
}

TEST(Namespaces, RebindTheAttributeOfAKnownTag) {
  EXPECT_EQ(describe("<r xmlns:p='u'><a p:k='1'/><b xmlns:p='v'><a p:k='2'/></b><a p:k='3'/></r>"),
            "(r (a @{u}k=1) (b (a @{v}k=2)) (a @{u}k=3))");
  EXPECT_EQ(describe("<r><a xmlns='u'/><a xmlns='v'/><b/></r>"), "(r ({u}a) ({v}a) (b))");
}

TEST(Namespaces, ScopesEndWithTheirElements) {
  EXPECT_EQ(describe("<a xmlns='u'><b xmlns='v'><a/></b><a xmlns=''/><a k='1'/></a>"),
            "({u}a ({v}b ({v}a)) (a) ({u}a @k=1))");
}

TEST(Namespaces, ApplyToTheWholeTagThatDeclaresThem) {
  EXPECT_EQ(describe("<p:a p:k='1' xmlns:p='u'/>"), "({u}a @{u}k=1)");
}

TEST(Namespaces, AreListedByElement) {
  NodeTable table = readXmlText("<a k='1'><b xmlns='u' xmlns:p='v'/></a>");
  EXPECT_TRUE(table.declarationsOn(1).empty());
  std::span<const NamespaceDeclaration> declarations = table.declarationsOn(3);
  ASSERT_EQ(declarations.size(), 2U);
  EXPECT_EQ(table.valueAt(declarations[0].prefixOffset), "");
  EXPECT_EQ(table.valueAt(declarations[1].prefixOffset), "p");
  EXPECT_EQ(table.valueAt(declarations[1].uriOffset), "v");
}

TEST(Dtd, SuppliesDefaultsAndTheFirstDeclarationHolds) {
  EXPECT_EQ(
      describe("<!DOCTYPE a [<!ATTLIST a k CDATA '1' j CDATA '2' k CDATA '3' xmlns CDATA 'u'>]>"
               "<a><a j='x'/></a>"),
      "({u}a @k=1 @j=2 ({u}a @j=x @k=1))");
}

TEST(Dtd, NormalizesTokensAndListsIds) {
  NodeTable table = readXmlText("<!DOCTYPE a [<!ATTLIST a i ID #IMPLIED t NMTOKENS #IMPLIED>]>"
                                "<a t=' x \n y ' i=' 1 '><b i='2' xml:id='3'/></a>");
  EXPECT_EQ(table.stringValue(2), "x y");
  ASSERT_EQ(table.idAttributes.size(), 2U);
  EXPECT_EQ(table.stringValue(table.idAttributes[0]), "1");
  EXPECT_EQ(table.stringValue(table.idAttributes[1]), "3");
}

TEST(Dtd, ExpandsEntitiesInTextAndValues) {
  EXPECT_EQ(
      describe("<!DOCTYPE a [<!ENTITY e '1&#10;\"&f;'><!ENTITY f '2'>]><a k=\"&e;\">0&e;3</a>"),
      "(a @k=1 \"2 '01\n\"23')");
}

TEST(Dtd, ExpandsMarkupInTheScopeOfTheReference) {
  EXPECT_EQ(describe("<!DOCTYPE a [<!ENTITY e '1<p:b/>2'>]><a xmlns:p='u'>0&e;&e;3</a>"),
            "(a '01' ({u}b) '21' ({u}b) '23')");
}

TEST(Dtd, ExpandsParameterEntitiesAndSkipsExternalParts) {
  EXPECT_EQ(describe("<!DOCTYPE a SYSTEM 'absent.dtd' [<!ENTITY % p '<!ENTITY e \"1\">'>%p;]>"
                     "<a>&e;</a>"),
            "(a '1')");
}

TEST(Projection, LeavesOutWhatIsNotAskedFor) {
  std::string_view xml = "<a k='v' xmlns='u'>1<!--c--><b j='w'/>2<?p q?></a>";
  EXPECT_EQ(describe(xml, {.projection = {.text = false}}),
            "({u}a @k=v '' !! ({u}b @j=w) '' ?p ?)");
  EXPECT_EQ(describe(xml, {.projection = {.textNodes = false, .text = false}}),
            "({u}a @k=v ({u}b @j=w))");
  EXPECT_EQ(describe(xml, {.projection = {.attributes = false}}),
            "({u}a '1' !c! ({u}b) '2' ?p q?)");
}

} // namespace
} // namespace xpathc::test
