// The public Filter.
#include "xpathc/Filter.h"

#include <fstream>
#include <thread>

#include <gtest/gtest.h>

namespace xpathc {
namespace {

using Counts = std::vector<std::pair<size_t, uint64_t>>;

Counts pairs(const std::vector<Filter::Count> &counts) {
  Counts result;
  for (Filter::Count count : counts)
    result.emplace_back(count.query, count.count);
  return result;
}

TEST(Filter, GivesTheResultsOfTheQueriesThatMatch) {
  Filter filter({"//a[@k = $k]", "//none", "//a[b > 1]/b", "count(//a) > 5", "count(//a)"},
                {.variables = {{"k", "x"}}});
  std::vector<Filter::Match> matches =
      filter.run(Document::parse("<r><a k='x'><b>1</b></a><a><b>2</b></a></r>"));
  ASSERT_EQ(matches.size(), 3U);
  EXPECT_EQ(matches[0].query, 0U);
  EXPECT_EQ(matches[0].rows[0][0].nodes()[0].path(), "/r[1]/a[1]");
  EXPECT_EQ(matches[1].query, 2U);
  EXPECT_EQ(matches[1].rows[0][0].string(), "2");
  EXPECT_EQ(matches[2].rows[0][0].number(), 2);
}

TEST(Filter, NamesABadQueryByItsIndex) {
  try {
    Filter filter({"//a", "//b["});
    FAIL();
  } catch (const Error &error) {
    EXPECT_EQ(error.place().file, "<query 1>");
  }
}

TEST(Filter, GoesOnAfterABadDocument) {
  Filter filter({"//a"});
  EXPECT_THROW(filter.countInText("<a><a></b>"), Error);
  EXPECT_EQ(pairs(filter.countInText("<a/>")), (Counts{{0, 1}}));
}

TEST(Filter, CountsInAFile) {
  std::string path = testing::TempDir() + "xpathc-filter.xml";
  std::ofstream(path) << "<r><a>1</a><a>2</a></r>";
  EXPECT_EQ(pairs(Filter({"//b", "//a", "//a[. > 1]"}).countInFile(path)),
            (Counts{{1, 2}, {2, 1}}));
  std::remove(path.c_str());
}

TEST(Filter, ServesManyThreads) {
  using enum FilterOptions::Engine;
  for (FilterOptions::Engine engine : {Index, Nfa}) {
    Filter filter({"/r/a", "//a[@n = 3]", "//a[b]"}, {.engine = engine, .optimize = false});
    std::vector<std::jthread> threads(4);
    for (std::jthread &thread : threads) {
      thread = std::jthread([&] {
        std::string records = "<a n='3'/><a><b/></a>";
        for (uint64_t count = 2; count < 100; ++count, records += "<a/>") {
          std::string xml = "<r>" + records + "</r>";
          Counts expected{{0, count}, {1, 1}, {2, 1}};
          EXPECT_EQ(pairs(filter.countInText(xml)), expected);
          EXPECT_EQ(pairs(filter.count(Document::parse(xml))), expected);
        }
      });
    }
  }
}

} // namespace
} // namespace xpathc
