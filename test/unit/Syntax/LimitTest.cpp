// Huge queries are parsed in linear time or refused, and never overflow the stack.
#include "xpathc/Error.h"
#include "xpathc/Syntax/Parser.h"

#include <gtest/gtest.h>

namespace xpathc {
namespace {

std::string repeat(std::string_view text, unsigned count) {
  std::string result;
  for (unsigned index = 0; index < count; ++index)
    result += text;
  return result;
}

bool exceedsLimit(const std::string &query) {
  try {
    print(*parseQuery({query}));
    return false;
  } catch (const Error &error) {
    EXPECT_NE(error.cause().find("limit"), std::string::npos) << error.what();
    return true;
  }
}

// A grammar that backtracks over any of these would not finish at this depth.
TEST(Limits, BoundEveryKindOfNesting) {
  const std::pair<const char *, const char *> brackets[] = {
      {"(", ")"},
      {"a[", "]"},
      {"$v[", "]/a"},
      {"f(1, ", ")"},
      {"a/(", ")"},
      {"if (1) then 2 else ", ""},
      {"if (", ") then 1 else 2"},
      {"1 or 2 and 3 = 4 < 5 + 6 * -a | b except c/@d[", "]"},
  };
  for (const auto &[open, close] : brackets) {
    SCOPED_TRACE(open);
    for (unsigned depth : {maxQueryDepth, maxQueryDepth + 1, 50'000U}) {
      std::string query = repeat(open, depth) + "1" + repeat(close, depth);
      EXPECT_EQ(exceedsLimit(query), depth > maxQueryDepth) << depth;
    }
  }
}

TEST(Limits, BoundEveryKindOfList) {
  EXPECT_TRUE(exceedsLimit(repeat("/a", 50'000)));
  EXPECT_TRUE(exceedsLimit(repeat("-", 50'000) + "1"));
  EXPECT_TRUE(exceedsLimit(repeat("1 + ", 50'000) + "1"));
  EXPECT_TRUE(exceedsLimit(repeat("a | ", 50'000) + "a"));
  EXPECT_TRUE(exceedsLimit("name" + repeat("[1]", 50'000)));
  EXPECT_TRUE(exceedsLimit("f(1" + repeat(", 1", 50'000) + ")"));
  EXPECT_TRUE(exceedsLimit(repeat("let $a := 1 ", 50'000) + "return 1"));
}

TEST(Limits, CountEachTermOnce) {
  EXPECT_FALSE(exceedsLimit(repeat("/a", maxQueryTerms)));
  EXPECT_TRUE(exceedsLimit(repeat("/a", maxQueryTerms + 1)));
  EXPECT_FALSE(exceedsLimit(repeat("//a", maxQueryTerms / 2)));
  EXPECT_TRUE(exceedsLimit(repeat("//a", maxQueryTerms / 2 + 1)));
  EXPECT_FALSE(exceedsLimit(repeat("a or ", maxQueryTerms - 1) + "a"));
  EXPECT_FALSE(exceedsLimit("let $a := 1 return (" + repeat("/a", maxQueryTerms - 10) + ")/b"));
}

} // namespace
} // namespace xpathc
