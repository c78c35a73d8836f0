// Copies the columns of the rows that a mask has.
#include "runtime/Kernels/RowMask.h"

#include "runtime/Kernels/Compact.h"

#include <bit>

namespace xpathc {
namespace {

/// Below one row in this many, most cache lines hold none, and it is faster to go from bit to bit.
constexpr uint32_t sparseShare = 32;

} // namespace

uint32_t *RowMask::clear(uint32_t rows) {
  words_.assign(rows / 32 + 1, 0);
  return words_.data();
}

void RowMask::keep(const NodeList &rows, ColumnSet columns, OwnedList &kept) {
  words_.back() &= (1U << (rows.size % 32)) - 1;
  uint32_t count = 0;
  for (uint32_t word : words_)
    count += std::popcount(word);
  kept.clear();
  kept.reserve(count);
  kept.size = count;

  CompactFunction compact =
      compactFunction(count < rows.size / sparseShare ? SimdTarget::Portable : target_);
  if (columns & StartColumn)
    compact({rows.start, rows.size}, words_.data(), kept.start);
  if (columns & EndColumn)
    compact({rows.end, rows.size}, words_.data(), kept.end);
  if (columns & ParentColumn)
    compact({rows.parent, rows.size}, words_.data(), kept.parent);
}

} // namespace xpathc
