// Copying masked rows, on every SIMD target.
#include "runtime/Kernels/RowMask.h"

#include <gtest/gtest.h>

#include <random>

using namespace xpathc;

namespace {

TEST(RowMask, EveryTargetKeepsTheRowsWhoseBitsAreSet) {
  for (SimdTarget target : {SimdTarget::Portable, SimdTarget::Avx2, SimdTarget::Avx512}) {
    std::mt19937 random(1);
    for (int round = 0; round < 1000 && target <= bestSimdTarget(); ++round) {
      OwnedList rows;
      for (NodeId row = 0, size = random() % 400; row < size; ++row)
        rows.push(row, row + 1000, row + 2000);

      RowMask mask(target);
      uint32_t *words = mask.clear(rows.size);
      std::vector<NodeId> expected;
      for (uint32_t row = 0, oneIn = 1 + round % 60; row < (rows.size / 32 + 1) * 32; ++row) {
        if (random() % oneIn != 0)
          continue;
        words[row / 32] |= 1U << row % 32;
        if (row < rows.size)
          expected.insert(expected.end(), {row, row + 1000, row + 2000});
      }

      OwnedList kept;
      mask.keep(rows, AllColumns, kept);
      std::vector<NodeId> found;
      for (uint32_t row = 0; row < kept.size; ++row)
        found.insert(found.end(), {kept.start[row], kept.end[row], kept.parent[row]});
      ASSERT_EQ(found, expected);
    }
  }
}

} // namespace
