// Streams, the child directory, node tests and namespace nodes.
#include "runtime/Store/Store.h"
#include "runtime/Store/ChildDirectory.h"
#include "runtime/Xml/Reader.h"

#include <gtest/gtest.h>

using namespace xpathc;

namespace {

using Ids = std::vector<NodeId>;

// Ids:                        1  2     3   4  5   6 7       8
constexpr auto document = R"(<r x="1"><a>one<a><b/>two</a></a><b/></r>)";

NodeTest test(std::string_view text) { return parseNodeTest(text).value(); }

Ids column(const NodeId *values, const Stream &stream) { return {values, values + stream.size}; }

Ids starts(const Store &store, std::string_view text) {
  Stream stream = store.stream(test(text));
  return column(stream.start, stream);
}

TEST(Store, AStreamHoldsLabelsInDocumentOrderAndEndsInASentinel) {
  Store store(readXmlText(document), "test");
  Stream stream = store.stream(test("a"));
  EXPECT_EQ(column(stream.start, stream), (Ids{3, 5}));
  EXPECT_EQ(column(stream.end, stream), (Ids{8, 8}));
  EXPECT_EQ(column(stream.parent, stream), (Ids{1, 3}));
  EXPECT_EQ(stream.start[2], noNode);
  EXPECT_EQ(stream.end[2], noNode);
}

TEST(Store, StreamsAreTheSameWithAndWithoutTheAnalysis) {
  for (bool analyzes : {false, true}) {
    Store store(readXmlText(document), "test");
    if (analyzes)
      store.analysis();
    store.prepareStreams(std::vector{test("b"), test("*"), test("@x"), test("b")});
    EXPECT_EQ(starts(store, "b"), (Ids{6, 8}));
    EXPECT_EQ(starts(store, "*"), (Ids{1, 3, 5, 6, 8}));
    EXPECT_EQ(starts(store, "@x"), (Ids{2}));
    EXPECT_EQ(starts(store, "root()|text()"), (Ids{0, 4, 7}));
    EXPECT_EQ(starts(store, "x"), Ids{});
    EXPECT_EQ(store.stream(test("*")).label != nullptr, analyzes);
  }
}

TEST(Store, PrefixesOfOneNamespaceShareAStream) {
  Store store(readXmlText(R"(<p:a xmlns:p="u" xmlns:q="u"><q:a/><a/><a xmlns="u"/></p:a>)"),
              "test");
  EXPECT_EQ(starts(store, "{u}a"), (Ids{1, 2, 4}));
  EXPECT_EQ(starts(store, "q:*"), (Ids{1, 2, 4}));
  EXPECT_EQ(starts(store, "_:a"), (Ids{3}));
  EXPECT_EQ(starts(store, "*:a"), (Ids{1, 2, 3, 4}));
}

TEST(Store, ChildrenAndContentAreSlices) {
  Store store(readXmlText(document), "test");
  auto children = [&](NodeId node) {
    const ChildDirectory &directory = store.childDirectory();
    const NodeId *all = directory.children.data();
    return Ids(all + directory.first[node], all + directory.first[node + 1]);
  };
  EXPECT_EQ(children(1), (Ids{3, 8}));
  EXPECT_EQ(children(3), (Ids{4, 5}));
  EXPECT_EQ(children(8), Ids{});
  EXPECT_EQ(store.nodes().stringValue(3), "onetwo");
}

TEST(Store, NamespaceNodesFollowTheirElement) {
  Store store(readXmlText(R"(<a xmlns="u" x="1"><b xmlns="" xmlns:p="v">t<!--c--></b></a>)"),
              "test");
  const NodeTable &nodes = store.withNamespaceNodes().nodes();
  std::string described;
  for (NodeId node = 1; node < nodes.size(); ++node)
    described.append(nodes.tags.qualifiedName(nodes.tag[node]))
        .append("=")
        .append(nodes.stringValue(node).substr(0, 4))
        .append(" ");
  EXPECT_EQ(described, "a=t =u xml=http x=1 b=t p=v xml=http =t =c ");
}

TEST(NodeTest, SpellingsReadBack) {
  for (const char *text : {"a", "@a", "*", "@*", "p:a", "p:*", "*:a", "{u:{v}}a", "{}*", "?t",
                           "namespace::p", "node()", "root()|node()|@*", "text()|comment()"})
    EXPECT_EQ(spelling(test(text)), text);
  for (const char *text : {"", "a b", "a|b", "what()", "a:b:c"})
    EXPECT_FALSE(parseNodeTest(text)) << text;
}

} // namespace
