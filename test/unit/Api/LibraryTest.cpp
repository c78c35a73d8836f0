// The public C++ library, as a program would use it.
#include "xpathc/Query.h"

#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <thread>

namespace xpathc {
namespace {

static_assert(std::ranges::forward_range<NodeSet>);
static_assert(std::ranges::forward_range<Rows>);

Document shop() {
  return Document::parse("<shop xmlns:p='urn:p'>\n"
                         "<item id='a'><p:name>Tea</p:name><price>3</price></item>\n"
                         "<item id='b'><p:name>Jam</p:name><price>4.5</price></item></shop>",
                         {.lines = true});
}

Error errorOf(const std::function<void()> &body) {
  try {
    body();
  } catch (const Error &error) {
    return error;
  }
  return Error("nothing was thrown");
}

TEST(Library, ResultsOutliveTheirQueryAndDocument) {
  NodeSet names = Query("//item[price > $least]/p:name").nodes(shop(), {{"least", "4"}});
  ASSERT_EQ(names.size(), 1U);
  Node name = names[0];
  EXPECT_EQ(name.kind(), Node::Kind::Element);
  EXPECT_EQ(name.name(), "p:name");
  EXPECT_EQ(name.localName(), "name");
  EXPECT_EQ(name.namespaceUri(), "urn:p");
  EXPECT_EQ(name.text(), "Jam");
  EXPECT_EQ(name.line(), 3U);
  EXPECT_EQ(name.xml(), R"(<p:name xmlns:p="urn:p">Jam</p:name>)");
  EXPECT_EQ(name.parent()->path(), "/shop[1]/item[2]");
  EXPECT_THROW(names[1], Error);
}

TEST(Library, AnIteratorOutlivesItsRange) {
  auto next = Query("//price").nodes(shop()).begin();
  EXPECT_EQ((++next)->path(), "/shop[1]/item[2]/price[1]");
}

TEST(Library, ValuesConvertAsInXPath) {
  Document document = shop();
  Value sum = Query("sum(//price)").value(document);
  EXPECT_EQ(sum.type(), Value::Type::Number);
  EXPECT_EQ(sum.string(), "7.5");
  EXPECT_THROW(sum.nodes(), Error);
  EXPECT_EQ(Query("//price").value(document).number(), 3);
  EXPECT_TRUE(std::isnan(Query("//none").value(document).number()));
  EXPECT_FALSE(Query("number('x')").value(document).boolean());
  EXPECT_TRUE(Query("'0'").value(document).boolean());
  EXPECT_EQ(Query("1 = 2").value(document).string(), "false");
}

TEST(Library, RowsHoldCellsOfEachType) {
  Query query("for $i in //item return ($i/*, concat($i/@id, '!'), $i/price * 2, $i/price > 4)");
  std::string text;
  for (const Row &row : query.rows(shop()))
    for (const Value &cell : row)
      text.append(cell.string()).append(" ");
  EXPECT_EQ(text, "Tea a! 6 false Jam b! 9 true ");
  EXPECT_EQ(query.rows(shop())[1][0].nodes().size(), 2U);
  EXPECT_EQ(query.count(shop()), 2U);
  EXPECT_THROW(query.value(shop()), Error);

  Query pairs("for $i in //item, $c in $i/* return ($i, $c)");
  EXPECT_EQ(pairs.count(shop()), 4U);
  EXPECT_EQ(pairs.rows(shop())[3][1].string(), "4.5");
  EXPECT_EQ(Query("//item", {.columns = {{"key", "@id"}}}).columnNames().at(0), "key");
}

TEST(Library, ANodeIsTheSameOnTheNamespaceAxis) {
  Document document = shop();
  NodeSet items = Query("//item").nodes(document);
  NodeSet bindings = Query("//item/namespace::p").nodes(document);
  EXPECT_EQ(bindings[1].kind(), Node::Kind::Namespace);
  EXPECT_EQ(bindings[1].text(), "urn:p");
  EXPECT_TRUE(bindings[1].parent() == items[1]);
  EXPECT_TRUE(Query("//item[namespace::p]").nodes(document)[1] == items[1]);
}

TEST(Library, ErrorsHaveAPlace) {
  EXPECT_EQ(errorOf([] { Query("//a[nope()]").count(shop()); }).place().column, 5U);
  EXPECT_EQ(errorOf([] { Document::parse("<a>\n</b>"); }).place().line, 2U);
  EXPECT_EQ(errorOf([] { Query("$x").value(shop()); }).cause(), "the variable $x is not bound");
}

TEST(Library, AQueryForOneDocumentRefusesOthers) {
  Document document = shop();
  Query query("/shop/item/price", {.document = document});
  EXPECT_EQ(query.count(document), 2U);
  EXPECT_THROW(query.count(shop()), Error);
}

TEST(Library, ExternalDtdsAreOffUntilAskedFor) {
  std::string folder = testing::TempDir() + "xpathc-XXXXXX";
  ASSERT_TRUE(mkdtemp(folder.data()));
  std::ofstream(folder + "/a.dtd") << "<!ATTLIST a x CDATA 'default'>";
  std::ofstream(folder + "/a.xml") << "<!DOCTYPE a SYSTEM 'a.dtd'><a/>";
  Query query("//@x");
  EXPECT_EQ(query.count(Document::load(folder + "/a.xml")), 0U);
  EXPECT_EQ(query.count(Document::loadAll(folder, {.externalDtd = true}).at(0)), 1U);
  std::filesystem::remove_all(folder);
}

TEST(Library, ThreadsShareQueriesAndDocuments) {
  Query query("//item[matches(@id, $id)][p:name]/price");
  for (int round = 0; round < 20; ++round) {
    Document document = shop();
    auto ask = [&](const char *id, double price) {
      for (int run = 0; run < 50; ++run)
        EXPECT_EQ(query.value(document, {{"id", id}}).number(), price);
      EXPECT_EQ(Query("//price", {.optimize = false}).count(document), 2U);
    };
    std::jthread first(ask, "a", 3);
    std::jthread second(ask, "b", 4.5);
  }
}

/// In bytes. Generated code is the only executable memory that no file backs.
uint64_t generatedCodeSize() {
  std::ifstream maps("/proc/self/maps");
  uint64_t size = 0;
  for (std::string line; std::getline(maps, line);)
    if (line.find(" r-xp ") != std::string::npos && line.find_first_of("/[") == std::string::npos)
      size += std::stoull(line.substr(line.find('-') + 1), nullptr, 16) -
              std::stoull(line, nullptr, 16);
  return size;
}

TEST(Library, DroppingAQueryFreesItsCode) {
  uint64_t before = generatedCodeSize();
  std::optional<Query> query(std::in_place, "//a[b]");
  EXPECT_GT(generatedCodeSize(), before);
  query.reset();
  EXPECT_EQ(generatedCodeSize(), before);
}

} // namespace
} // namespace xpathc
