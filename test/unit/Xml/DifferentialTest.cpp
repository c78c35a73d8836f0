// On damaged documents, the reader and Expat must agree on the verdict and on the tree.
#include "test/unit/Xml/Describe.h"

#include <gtest/gtest.h>

#include <optional>

namespace xpathc::test {
namespace {

TEST(Differential, AgreesWithExpat) {
  std::mt19937 random(3);
  int acceptedCount = 0;
  for (int round = 0; round < 20'000; ++round) {
    std::string xml = mutatedDocument(random);
    std::optional<std::string> expected = describeWithExpat(xml);
    std::string actual = describe(xml);
    acceptedCount += expected.has_value();
    if (expected)
      ASSERT_EQ(actual, *expected) << xml;
    else
      ASSERT_TRUE(actual.starts_with("t:")) << xml;
  }
  EXPECT_GT(acceptedCount, 2000);
}

} // namespace
} // namespace xpathc::test
