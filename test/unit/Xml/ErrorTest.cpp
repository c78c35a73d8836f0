// The place and the cause that each kind of mistake is reported with.
#include "test/unit/Xml/Describe.h"

#include <gtest/gtest.h>

namespace xpathc::test {
namespace {

struct Case {
  std::string_view xml;
  std::string_view place;
  std::string_view cause; ///< A part of it.
};

void expectErrors(std::initializer_list<Case> cases) {
  for (const Case &expected : cases) {
    std::string error = describe(expected.xml);
    EXPECT_TRUE(error.starts_with("t:" + std::string(expected.place) + ": error: ")) << error;
    EXPECT_NE(error.find(expected.cause), error.npos) << error;
    EXPECT_EQ(describe(expected.xml, {.projection = {false, false, false}}), error);
  }
}

TEST(Errors, ShowThePlaceWithACaret) {
  EXPECT_EQ(describeExactly("<a>\n<b>é & c</b>\n</a>", {}),
            "t:2:6: error: this '&' does not start a reference\n"
            "  <b>é & c</b>\n"
            "       ^\n"
            "note: write it as '&amp;'; or use --recover to read what can be read\n");
}

TEST(Errors, CountEveryKindOfLineEnd) {
  expectErrors({{"<a>\r\n\r\n&</a>", "3:1", "'&'"}, {"<a>\r\r\n\n\r語&</a>", "5:2", "'&'"}});
}

TEST(Errors, CountColumnsAlongOneLongLine) {
  std::string xml = "<a>" + repeat("<b>é</b>", 100'000) + "&</a>";
  EXPECT_TRUE(describe(xml, {.threads = 2}).starts_with("t:1:800004:"));
}

TEST(Errors, InTheStructure) {
  expectErrors({{"", "1:1", "empty"},
                {" <!---->", "1:9", "no root element"},
                {"text<a/>", "1:1", "expected the root element"},
                {"<a>\n<b>\n</a>", "3:1", "end tag 'a' does not match the open element 'b'"},
                {"<a><b>", "1:7", "before the element 'b' is closed"},
                {"<a/><b/>", "1:5", "one root element"},
                {"<a></a>&#32;", "1:8", "follow the root element"},
                {"<a/></a>", "1:5", "no start tag"},
                {"<a/><!DOCTYPE a>", "1:5", "before the root"}});
}

TEST(Errors, InTags) {
  expectErrors({{"<a>1 < 2</a>", "1:7", "expected the name of an element"},
                {"<a^b/>", "1:3", "'a^b' is not a valid name"},
                {"<a k/>", "1:5", "expected '='"},
                {"<a k=1/>", "1:6", "in quotes"},
                {"<a k='1'j='2'/>", "1:9", "expected a space"},
                {"<a k='<'/>", "1:7", "'<' is not allowed"},
                {"<a k='1' k='2'/>", "1:10", "'k' is repeated"},
                {"<a k='1", "1:8", "ends in the middle"}});
}

TEST(Errors, InATagThatStartsLikeAKnownOne) {
  expectErrors({{"<r><a k='1'/><a k='2' k='3'/></r>", "1:23", "'k' is repeated"},
                {"<r><a k='1'/><a k='2\"/></r>", "1:24", "'<' is not allowed"},
                {"<r><a k='1'/><a k='2'/ ></r>", "1:23", "expected '>' after '/'"}});
}

TEST(Errors, InOtherMarkup) {
  expectErrors({{"<a>]]></a>", "1:4", "']]>'"},
                {"<a><!-- -- --></a>", "1:9", "'--'"},
                {"<a><!-- </a>", "1:4", "comment is never closed"},
                {"<a><![CDATA[</a>", "1:4", "CDATA section is never closed"},
                {"<!----><?xml version='1.0'?><a/>", "1:8", "very start"},
                {"<?xml version='2.0'?><a/>", "1:16", "version"},
                {"<!DOCTYPE a [\n<!ELEMENT>]><a/>", "2:10", "in the DOCTYPE"},
                {"<!DOCTYPE a [", "1:1", "DOCTYPE is never closed"}});
}

TEST(Errors, InCharacters) {
  expectErrors({{"<a>caf\xE9</a>", "1:7", "not valid UTF-8"},
                {"<caf\xE9/>", "1:5", "not valid UTF-8"},
                {"<a>\x01</b>", "1:4", "U+0001"},
                {"<a><!--\xEF\xBF\xBF--></a>", "1:8", "U+FFFF"},
                {"<a></b>\x01", "1:4", "does not match"},
                {"<a>&#xD800;</a>", "1:4", "'&#xD800;' is not a character"},
                {"<a>&#4294967361;</a>", "1:4", "is not a character"}});
}

TEST(Errors, InNamespaces) {
  expectErrors({{"<a><b xmlns:p='u'/><p:c/></a>", "1:20", "prefix 'p' is not declared"},
                {"<a p:k=''/>", "1:4", "prefix 'p' is not declared"},
                {"<a xmlns:p='u' xmlns:q='u' p:k='' q:k=''/>", "1:35", "'q:k' is repeated"},
                {"<a xmlns:p=''/>", "1:4", "empty URI"},
                {"<a xmlns:xml='u'/>", "1:4", "'xml'"},
                {"<a:b:c/>", "1:5", "not a valid name"}});
}

TEST(Errors, InEntities) {
  expectErrors({{"<a>&nope;</a>", "1:4", "'nope' is not declared"},
                {"<!DOCTYPE a SYSTEM 'a.dtd'>\n<a>&e;</a>", "2:4", "'e' is not declared"},
                {"<!DOCTYPE a [<!ENTITY e SYSTEM 'e.txt'>]>\n<a>&e;</a>", "2:4", "never read"},
                {"<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>", "2:4", "refers to itself"},
                {"<!DOCTYPE a [<!ENTITY e '<b k=\"x'>]>\n<a>&e;</a>", "2:4", "never closed"},
                {"<!DOCTYPE a [<!ENTITY e '<b>'>]>\n<a>&e;</b></a>", "2:4", "of the entity 'e'"},
                {"<!DOCTYPE a [<!ENTITY e '</a>'>]>\n<a>&e;", "2:4", "no start tag"},
                {"<!DOCTYPE a [<!ENTITY e '<p:b/>'>]>\n<a>&e;</a>", "2:4", "prefix 'p'"},
                {"<!DOCTYPE a [<!ENTITY e '&#60;'>]>\n<a k='&e;'/>", "2:7", "'<'"}});
}

} // namespace
} // namespace xpathc::test
