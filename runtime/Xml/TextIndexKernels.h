// The loops behind TextIndex, of which each SimdTarget has its own.
#pragma once

#include "runtime/Xml/TextIndex.h"

namespace xpathc {

struct TextIndexKernels {
  /// Fills in an index for the bytes that it covers. Its bitmaps have their size already.
  void (*classify)(std::string_view text, TextIndex &index);

  size_t (*listBits)(const Bitmap &bitmap, size_t &block, std::span<uint32_t> positions);

  /// See `convertPositionsToLines`. It may read one byte past the text.
  void (*countLines)(std::string_view text, std::span<uint32_t> positions);
};

/// Null for the portable target.
const TextIndexKernels *simdKernels(SimdTarget target);

/// Writes the positions of set bits. It writes a fixed number for each word, whether or not it has
/// as many, because a loop that ended with the bits would be mispredicted once a word.
/// Inlined into each target's kernel, to be compiled with that target's bit instructions.
[[gnu::always_inline]] inline size_t listSetBits(const Bitmap &bitmap, size_t &block,
                                                 std::span<uint32_t> positions) {
  constexpr int batch = 8;
  size_t count = 0;
  size_t word = block;
  for (; word < bitmap.words.size() && count + 64 <= positions.size(); ++word) {
    uint64_t bits = bitmap.words[word];
    uint32_t *out = positions.data() + count;
    count += std::popcount(bits);
    do {
      for (int slot = 0; slot < batch; ++slot) {
        *out++ = word * 64 + std::countr_zero(bits);
        bits &= bits - 1;
      }
    } while (bits);
  }
  block = word;
  return count;
}

} // namespace xpathc
