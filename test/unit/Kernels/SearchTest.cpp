// Substring search on every SIMD target.
#include "runtime/Kernels/Search.h"

#include <gtest/gtest.h>

#include <random>

using namespace xpathc;

namespace {

std::string randomText(std::mt19937 &random, size_t size) {
  std::string text(size, 'a');
  for (char &letter : text)
    letter = random() % 4 ? 'a' : 'b';
  return text;
}

TEST(Search, EveryTargetFindsTheFirstOccurrence) {
  for (SimdTarget target : {SimdTarget::Portable, SimdTarget::Avx2, SimdTarget::Avx512}) {
    std::mt19937 random(1);
    for (int round = 0; round < 20000 && target <= bestSimdTarget(); ++round) {
      std::string text = randomText(random, random() % 300);
      std::string pattern = randomText(random, random() % (round % 10 ? 12 : 90));
      ASSERT_EQ(searchFunction(target)(text, pattern), text.find(pattern))
          << text << " " << pattern;
    }
  }
}

} // namespace
