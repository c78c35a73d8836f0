// Context nodes, variables of any type, and streams of rows.
#include "xpathc/RowStream.h"

#include <fstream>

#include <gtest/gtest.h>

namespace xpathc {
namespace {

TEST(Context, RelativePathsStartFromIt) {
  Document document = Document::parse("<r><a k='1'><b/><b/></a>t<a><b/></a></r>");
  Query count("count(b) + count(/r/a) * 10", {.takesContext = true});
  Node first = *document.element().firstChild();
  EXPECT_EQ(count.run(document, first)[0][0].number(), 22);
  EXPECT_EQ(count.run(document, *first.nextSibling()->nextSibling())[0][0].number(), 21);
  EXPECT_EQ(count.run(document, first.attributes()[0])[0][0].number(), 20);
  EXPECT_EQ(count.value(document).number(), 20);
  EXPECT_THROW(count.run(document, Document::parse("<r/>").element()), Error);
}

TEST(Context, VariablesHaveTheirTypes) {
  using enum Value::Type;
  Document document = Document::parse("<r><a>x</a><a>y</a></r>");
  Query query("$top/a[$place][$wanted][. != $text]",
              {.variableTypes = {{"top", Nodes}, {"place", Number}, {"wanted", Boolean}}});
  Arguments arguments{{"top", std::vector{document.element()}},
                      {"place", 2.0},
                      {"wanted", true},
                      {"text", std::string("x")}};
  EXPECT_EQ(query.run(document, document.root(), arguments).nodes()[0].text(), "y");
  arguments["place"] = std::string("2");
  EXPECT_THROW(query.run(document, document.root(), arguments), Error);
}

TEST(RowStream, GivesEachRowOnceAndKeepsItsBatch) {
  std::string path = testing::TempDir() + "xpathc-rows.xml";
  constexpr size_t count = 60'000;
  {
    std::ofstream file(path);
    file << "<r>";
    for (size_t number = 0; number < count; ++number)
      file << "<p>" << number << "</p>";
    file << "</r>";
  }
  std::vector<Rows> batches;
  for (RowStream stream(Query("/r/p"), path); std::optional<Rows> rows = stream.next();)
    batches.push_back(*rows);
  EXPECT_THROW(RowStream(Query("count(/r/p)"), path), Error);
  std::remove(path.c_str());

  size_t number = 0;
  for (const Rows &rows : batches)
    for (Node node : rows.nodes())
      ASSERT_EQ(node.text(), std::to_string(number++));
  EXPECT_EQ(number, count);
  EXPECT_GT(batches.size(), 2U);
}

} // namespace
} // namespace xpathc
