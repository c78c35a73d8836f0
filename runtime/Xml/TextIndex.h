// The first stage of scanning: looks at every byte once, so that the second stage need not.
//
// The division into two stages follows Langdale and Lemire's simdjson. Unlike theirs, this stage
// does not know what is inside quotes or comments: it classifies bytes and no more.
#pragma once

#include "runtime/Support/Column.h"
#include "runtime/Support/SimdTarget.h"
#include "runtime/Support/Word.h"
#include "runtime/Xml/Chunk.h"

#include <bit>
#include <cstdint>

namespace xpathc {

/// One bit for each byte of a text.
struct Bitmap {
  /// How many bits one unaligned load is sure to give.
  static constexpr size_t windowBits = 56;

  Column<uint64_t> words;

  uint8_t *bytes() { return reinterpret_cast<uint8_t *>(words.data()); }

  /// The bits of `words` from `from` on.
  static uint64_t window(const uint64_t *words, size_t from) {
    return loadWord(reinterpret_cast<const char *>(words) + from / 8) >> from % 8;
  }

  /// The first set bit at or after `from`. There must be one.
  size_t next(size_t from) const {
    for (;; from += windowBits)
      if (uint64_t bits = window(words.data(), from)) [[likely]]
        return from + std::countr_zero(bits);
  }
};

/// How far a text moves the line and the column.
struct Extent {
  uint64_t lineEnds = 0; ///< CR LF counts once.
  uint64_t characters = 0;

  static Extent of(std::string_view text);
  bool operator==(const Extent &) const = default;
};

/// Covers a chunk's text and at least one byte of its padding, in blocks of 64 bytes.
struct TextIndex {
  Bitmap marks;    ///< What interrupts text: < & ] CR. None in the padding.
  Bitmap nameEnds; ///< All that may follow a name, and some other bytes that no name holds.
  Bitmap tagStops; ///< What ends a tag or interrupts a value: < > & " ' and control characters.

  Extent extent;        ///< Of all the bytes covered.
  bool suspect = false; ///< If false, `findBadCharacter` would find nothing in the text.
  SimdTarget target = SimdTarget::Portable;

  void build(const Chunk &chunk, SimdTarget simdTarget);

  size_t coveredSize() const { return marks.words.size() * 64; }

  /// Lists the positions of marks from the block `block` on, and advances it, until `positions`,
  /// which must hold more than 64, is nearly full. Returns how many there are.
  size_t listMarks(size_t &block, std::span<uint32_t> positions) const;
};

/// Replaces each position in `chunk` with the number of line ends before it. The positions should
/// mostly ascend.
void convertPositionsToLines(const Chunk &chunk, SimdTarget target, std::span<uint32_t> positions);

/// The offset of the first broken UTF-8 sequence or forbidden character, or `npos`.
size_t findBadCharacter(std::string_view text);

} // namespace xpathc
