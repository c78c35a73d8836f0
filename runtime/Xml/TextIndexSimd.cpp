// The SIMD kernels of TextIndex. Highway includes this file once for each target.
#include "runtime/Xml/TextIndexKernels.h"

#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_WANT_AVX3_DL
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/Xml/TextIndexSimd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3_DL
HWY_BEFORE_NAMESPACE();
namespace xpathc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Lanes = hn::ScalableTag<uint8_t>;
using Bytes = hn::Vec<Lanes>;
using Mask = hn::Mask<Lanes>;

constexpr Lanes lanes;
constexpr size_t width = hn::MaxLanes(lanes);

/// A character's last byte is at most this far from its first.
constexpr size_t history = 3;

HWY_INLINE Bytes splat(uint8_t byte) { return hn::Set(lanes, byte); }
HWY_INLINE Mask is(Bytes bytes, uint8_t byte) { return hn::Eq(bytes, splat(byte)); }
HWY_INLINE Mask isBelow(Bytes bytes, uint8_t byte) { return hn::Lt(bytes, splat(byte)); }

HWY_INLINE Bytes lookUp(const uint8_t (&table)[16], Bytes nibbles) {
  return hn::TableLookupBytes(hn::LoadDup128(lanes, table), nibbles);
}

// UTF-8 is checked by the lookup algorithm of Keiser and Lemire, "Validating UTF-8 in less than one
// instruction per byte". Each way in which two adjacent bytes can be wrong has a bit. Three tables
// say which of them a nibble allows for, and a pair is wrong in the ways that all three agree on.
enum PairFault : uint8_t {
  Short = 1,      // a lead byte, then no continuation
  Stray = 2,      // ASCII, then a continuation
  Overlong2 = 4,  // C0 or C1
  Overlong3 = 8,  // E0 80..9F
  Surrogate = 16, // ED A0..BF
  Large = 32,     // F4..FF 90..BF
  Range4 = 64,    // F0 80..8F, which is overlong, or F5..FF 80..8F, which is too large
  Twice = 128,    // two continuations, which is right in a character's third and fourth byte only
};

constexpr uint8_t any = Short | Stray | Twice;
constexpr uint8_t beyond = any | Large | Range4;
constexpr uint8_t continued = Stray | Twice | Overlong2;

// clang-format off
alignas(16) constexpr uint8_t byFirstHigh[16] = {
    Stray, Stray, Stray, Stray, Stray, Stray, Stray, Stray,
    Twice, Twice, Twice, Twice,
    Short | Overlong2, Short, Short | Overlong3 | Surrogate, Short | Large | Range4};
alignas(16) constexpr uint8_t byFirstLow[16] = {
    any | Overlong2 | Overlong3 | Range4, any | Overlong2, any, any,
    any | Large, beyond, beyond, beyond,
    beyond, beyond, beyond, beyond,
    beyond, beyond | Surrogate, beyond, beyond};
alignas(16) constexpr uint8_t bySecondHigh[16] = {
    Short, Short, Short, Short, Short, Short, Short, Short,
    continued | Overlong3 | Range4, continued | Overlong3 | Large,
    continued | Surrogate | Large, continued | Surrogate | Large,
    Short, Short, Short, Short};
// clang-format on

/// Whether a sequence that reaches into this vector is broken, or is U+FFFE or U+FFFF. The earlier
/// bytes come from unaligned loads, which are cheaper than shifts across a wide register.
HWY_INLINE bool hasBadSequence(const uint8_t *at) {
  Bytes bytes = hn::LoadU(lanes, at);
  Bytes back1 = hn::LoadU(lanes, at - 1);
  Bytes back2 = hn::LoadU(lanes, at - 2);
  Bytes back3 = hn::LoadU(lanes, at - 3);
  Bytes faults = lookUp(byFirstHigh, hn::ShiftRight<4>(back1)) &
                 lookUp(byFirstLow, back1 & splat(0x0F)) &
                 lookUp(bySecondHigh, hn::ShiftRight<4>(bytes));
  Bytes isThird = hn::SaturatedSub(back2, splat(0xE0 - Twice));
  Bytes isFourth = hn::SaturatedSub(back3, splat(0xF0 - Twice));
  Mask isBroken = hn::Ne(faults, (isThird | isFourth) & splat(Twice));
  Mask isForbidden = hn::And(hn::And(is(back2, 0xEF), is(back1, 0xBF)), is(bytes | splat(1), 0xBF));
  return !hn::AllFalse(lanes, hn::Or(isBroken, isForbidden));
}

// Each of these sets is some high nibbles crossed with some low ones, so a byte's sets are the
// intersection of two table look-ups.
enum ByteSet : uint8_t {
  Less = 0x01,      // <
  Ampersand = 0x02, // &
  Rare = 0x04,      // ] CR
  Quote = 0x08,     // " '
  Row2 = 0x10,      // space to comma, and /
  Row3 = 0x20,      // ; to ?
  Control = 0x40,   // below space
  White = 0x80,     // tab LF CR
};

constexpr uint8_t low = Control | Row2;

// clang-format off
alignas(16) constexpr uint8_t setsByHigh[16] = {
    Control | White | Rare, Control, Row2 | Ampersand | Quote, Row3 | Less, 0, Rare};
alignas(16) constexpr uint8_t setsByLow[16] = {
    low, low, low | Quote, low,
    low, low, low | Ampersand, low | Quote,
    low, low | White, low | White, low | Row3,
    low | Row3 | Less, Control | White | Rare | Row3, Control | Row3, low | Row3};
// clang-format on

HWY_INLINE Mask isIn(Bytes sets, uint8_t wanted) { return hn::Ne(sets & splat(wanted), splat(0)); }

class Classifier {
public:
  HWY_INLINE explicit Classifier(TextIndex &index)
      : worst_(splat(0)), marks_(index.marks.bytes()), nameEnds_(index.nameEnds.bytes()),
        tagStops_(index.tagStops.bytes()) {}

  /// Takes the vector at `at`, which is at `offset` in the text. Reads `history` bytes before it.
  HWY_INLINE void add(const uint8_t *at, size_t offset) {
    Bytes bytes = hn::LoadU(lanes, at);
    Bytes sets =
        lookUp(setsByHigh, hn::ShiftRight<4>(bytes)) & lookUp(setsByLow, bytes & splat(0x0F));
    store(marks_, offset, isIn(sets, Less | Ampersand | Rare));
    store(nameEnds_, offset, isIn(sets, Control | Row2 | Row3));
    store(tagStops_, offset,
          hn::Or(isIn(sets, Less | Ampersand | Quote | Control), is(bytes, '>')));
    // Flipping White makes the forbidden control characters the largest values.
    worst_ = hn::Max(worst_, (sets & splat(Control | White)) ^ splat(White));

    Mask followsReturn = is(hn::LoadU(lanes, at - 1), '\r');
    Mask isLoneFeed = hn::AndNot(followsReturn, is(bytes, '\n'));
    lineEnds_ += hn::CountTrue(lanes, hn::Or(is(bytes, '\r'), isLoneFeed));

    if (!hn::AllTrue(lanes, isBelow(bytes | hn::LoadU(lanes, at - history), 0x80))) {
      suspect_ |= hasBadSequence(at);
      continuations_ += hn::CountTrue(lanes, is(bytes & splat(0xC0), 0x80));
    }
  }

  HWY_INLINE void finish(TextIndex &index) const {
    index.extent = {lineEnds_, index.coveredSize() - continuations_};
    index.suspect = suspect_ || !hn::AllTrue(lanes, isBelow(worst_, Control | White));
  }

private:
  HWY_INLINE static void store(uint8_t *bitmap, size_t offset, Mask mask) {
    hn::StoreMaskBits(lanes, mask, bitmap + offset / 8);
  }

  Bytes worst_;
  uint8_t *marks_;
  uint8_t *nameEnds_;
  uint8_t *tagStops_;
  uint64_t lineEnds_ = 0;
  uint64_t continuations_ = 0;
  bool suspect_ = false;
};

void classify(std::string_view text, TextIndex &index) {
  const auto *bytes = reinterpret_cast<const uint8_t *>(text.data());
  Classifier classifier(index);
  // Nothing comes before the first vector, so it is read from a copy.
  uint8_t first[history + width] = {};
  std::memcpy(first + history, bytes, width);
  classifier.add(first + history, 0);
  for (size_t offset = width; offset < text.size(); offset += width)
    classifier.add(bytes + offset, offset);
  classifier.finish(index);
}

#if HWY_TARGET == HWY_AVX3_DL
/// One instruction packs a word's bit numbers, which are then widened sixteen at a time.
size_t listBits(const Bitmap &bitmap, size_t &block, std::span<uint32_t> positions) {
  constexpr hn::ScalableTag<uint32_t> wide;
  constexpr hn::Rebind<uint8_t, decltype(wide)> narrow;
  const Bytes numbers = hn::Iota(lanes, 0);
  std::span<const uint64_t> words = bitmap.words;
  size_t count = 0;
  size_t word = block;
  for (; word < words.size() && count + 64 <= positions.size(); ++word) {
    HWY_ALIGN uint8_t packed[width];
    Mask bits = hn::LoadMaskBits(lanes, reinterpret_cast<const uint8_t *>(&words[word]));
    hn::Store(hn::Compress(numbers, bits), lanes, packed);
    size_t found = std::popcount(words[word]);
    size_t done = 0;
    do {
      auto batch = hn::PromoteTo(wide, hn::Load(narrow, packed + done)) + hn::Set(wide, word * 64);
      hn::StoreU(batch, wide, &positions[count + done]);
      done += hn::Lanes(wide);
    } while (done < found);
    count += found;
  }
  block = word;
  return count;
}
#else
size_t listBits(const Bitmap &bitmap, size_t &block, std::span<uint32_t> positions) {
  return listSetBits(bitmap, block, positions);
}
#endif

/// Counts the line ends before each block of 64 bytes, so that a position takes one popcount.
void countLines(std::string_view text, std::span<uint32_t> positions) {
  struct Block {
    uint64_t ends;
    uint32_t before;
  };
  Column<Block> blocks;
  blocks.resize(text.size() / 64);
  const auto *at = reinterpret_cast<const uint8_t *>(text.data());
  uint32_t count = 0;
  for (Block &block : blocks) {
    uint8_t bits[16];
    for (size_t offset = 0; offset < 64; offset += width, at += width) {
      Bytes bytes = hn::LoadU(lanes, at);
      Mask isLoneReturn = hn::AndNot(is(hn::LoadU(lanes, at + 1), '\n'), is(bytes, '\r'));
      hn::StoreMaskBits(lanes, hn::Or(is(bytes, '\n'), isLoneReturn), bits + offset / 8);
    }
    block = {loadWord(bits), count};
    count += std::popcount(block.ends);
  }
  for (uint32_t &position : positions) {
    const Block &block = blocks[position / 64];
    position = block.before + std::popcount(block.ends & ((uint64_t{1} << position % 64) - 1));
  }
}

constexpr TextIndexKernels kernels{classify, listBits, countLines};

} // namespace
} // namespace xpathc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace xpathc {

#if HWY_ARCH_X86_64
const TextIndexKernels *simdKernels(SimdTarget target) {
  if (target == SimdTarget::Portable)
    return nullptr;
  return target == SimdTarget::Avx512 ? &N_AVX3_DL::kernels : &N_AVX2::kernels;
}
#else
const TextIndexKernels *simdKernels(SimdTarget) { return nullptr; }
#endif

} // namespace xpathc
#endif
