// Each SIMD kernel must agree with the portable one.
#include "runtime/Xml/TextIndex.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace xpathc::test {
namespace {

class SimdKernel : public testing::TestWithParam<SimdTarget> {
protected:
  void SetUp() override {
    if (GetParam() > bestSimdTarget())
      GTEST_SKIP() << "this processor lacks the instructions";
  }
};

std::vector<uint32_t> allMarks(const TextIndex &index) {
  std::vector<uint32_t> marks;
  std::array<uint32_t, 128> batch;
  for (size_t block = 0; block < index.marks.words.size();) {
    size_t count = index.listMarks(block, batch);
    marks.insert(marks.end(), batch.begin(), batch.begin() + count);
  }
  return marks;
}

TEST_P(SimdKernel, ClassifiesEveryByteAlike) {
  std::mt19937 random(4);
  for (size_t size = 0; size < 600; ++size) {
    std::string text(size, ' ');
    for (char &byte : text)
      byte = random() % 2 ? static_cast<char>(random()) : "<\r\n"[random() % 3];
    Chunk chunk(text);
    TextIndex expected;
    TextIndex actual;
    expected.build(chunk, SimdTarget::Portable);
    actual.build(chunk, GetParam());
    EXPECT_EQ(allMarks(actual), allMarks(expected));
    EXPECT_TRUE(std::ranges::equal(actual.nameEnds.words, expected.nameEnds.words));
    EXPECT_TRUE(std::ranges::equal(actual.tagStops.words, expected.tagStops.words));
    EXPECT_EQ(actual.extent, expected.extent);
  }
}

TEST_P(SimdKernel, SuspectsExactlyTheBadCharacters) {
  // The bytes on each side of every boundary in the definition of UTF-8.
  constexpr uint8_t edges[] = {0x08, 0x09, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0,
                               0xBD, 0xBE, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0,
                               0xE1, 0xED, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5, 0xFF};
  constexpr size_t base = std::size(edges);
  TextIndex index;
  for (size_t number = 0; number < base * base * base * base; ++number) {
    std::string text(number % 67, 'x');
    for (size_t rest = number, count = 0; count < 4; rest /= base, ++count)
      text += static_cast<char>(edges[rest % base]);
    index.build(Chunk(text), GetParam());
    ASSERT_EQ(index.suspect, findBadCharacter(text) != text.npos) << testing::PrintToString(text);
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, SimdKernel,
                         testing::Values(SimdTarget::Avx2, SimdTarget::Avx512));

} // namespace
} // namespace xpathc::test
