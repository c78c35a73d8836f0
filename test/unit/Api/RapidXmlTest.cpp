// The adapter gives a program its own RapidXML nodes back.
#include "xpathc/RapidXml.h"

#include <gtest/gtest.h>

namespace xpathc {
namespace {

using Tree = rapidxml::xml_document<char>;
using XmlNodes = std::vector<RapidXmlIndex::XmlNode *>;

TEST(RapidXml, FindsTheTreesOwnNodes) {
  std::string text = "<?xml version='1.0'?><!--c--><r xmlns:p='u' x='1'>"
                     "<a>one<![CDATA[two]]></a><?go now?><p:b p:y='2' z='3'/></r>";
  Tree tree;
  tree.parse<rapidxml::parse_full>(text.data());
  RapidXmlIndex index(tree);
  auto *root = tree.first_node("r");

  EXPECT_EQ(index.nodes(Query("/")), XmlNodes{&tree});
  EXPECT_EQ(index.nodes(Query("//comment()")), XmlNodes{root->previous_sibling()});
  EXPECT_EQ(index.nodes(Query("//text()[. = 'onetwo']")),
            XmlNodes{root->first_node()->first_node()});
  EXPECT_EQ(index.nodes(Query("//p:b[namespace::p]")), XmlNodes{root->last_node()});
  EXPECT_EQ(index.nodes(Query("//processing-instruction()")), XmlNodes{root->first_node("go")});
  EXPECT_EQ(index.attributes(Query("//@x | //@z")),
            (std::vector{root->last_attribute(), root->last_node()->last_attribute()}));
  EXPECT_EQ(index.nodes(Query("//@*")), XmlNodes{});
}

TEST(RapidXml, TakesADeepTreeThatAProgramBuilt) {
  Tree tree;
  RapidXmlIndex::XmlNode *deepest = &tree;
  for (int level = 0; level < 100'000; ++level) {
    deepest->append_node(tree.allocate_node(rapidxml::node_element, "a"));
    deepest = deepest->first_node();
  }
  deepest->value("text");
  EXPECT_EQ(RapidXmlIndex(tree).nodes(Query("//text()")), XmlNodes{deepest});
}

TEST(RapidXml, KeepsTextThatHasNoDataNode) {
  std::string text = "<a>hi<b>x</b></a>";
  Tree tree;
  tree.parse<rapidxml::parse_fastest>(text.data());
  RapidXmlIndex index(tree);
  EXPECT_EQ(index.document().root().text(), "hix");
  EXPECT_THROW(index.node(RapidXmlIndex(tree).document().root()), Error);
}

TEST(RapidXml, RefusesWhatIsNoXml) {
  for (std::string text : {"", "<p:a/>", "<a x='1' x='2'/>", "<a>\xFF</a>"}) {
    Tree tree;
    tree.parse<0>(text.data());
    EXPECT_THROW(RapidXmlIndex{tree}, Error);
  }
}

} // namespace
} // namespace xpathc
