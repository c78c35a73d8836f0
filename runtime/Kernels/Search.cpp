// Substring search by Muła's method: compare a vector of positions with the pattern's first byte
// and with its last, and look closer only where both agree. Highway includes this file once for
// each target.
#include "runtime/Kernels/Search.h"

#include "runtime/Kernels/Abi.h"

#include <bit>
#include <cstring>

#define HWY_COMPILE_ALL_ATTAINABLE
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/Kernels/Search.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
HWY_BEFORE_NAMESPACE();
namespace xpathc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr size_t cacheLine = 64;
constexpr size_t prefetchedBytes = 2048;

size_t search(std::string_view text, std::string_view pattern) {
  constexpr hn::ScalableTag<uint8_t> lanes;
  constexpr size_t width = hn::MaxLanes(lanes);
  if (pattern.empty() || text.size() < pattern.size() - 1 + width)
    return text.find(pattern);

  const auto *firsts = reinterpret_cast<const uint8_t *>(text.data());
  const uint8_t *lasts = firsts + pattern.size() - 1;
  // A short text ends before the hardware has seen that it is read in order.
  for (size_t offset = 0; offset < std::min(text.size(), prefetchedBytes); offset += cacheLine)
    __builtin_prefetch(firsts + offset);
  auto first = hn::Set(lanes, pattern.front());
  auto last = hn::Set(lanes, pattern.back());
  size_t lastVector = text.size() - (pattern.size() - 1) - width;
  size_t bytesCompared = 0;
  // The final vector overlaps the one before it, so that it ends with the text.
  for (size_t offset = 0;; offset = std::min(offset + width, lastVector)) {
    uint64_t candidates = 0;
    hn::StoreMaskBits(lanes,
                      hn::And(hn::Eq(hn::LoadU(lanes, firsts + offset), first),
                              hn::Eq(hn::LoadU(lanes, lasts + offset), last)),
                      reinterpret_cast<uint8_t *>(&candidates));
    for (; candidates; candidates &= candidates - 1) {
      size_t found = offset + std::countr_zero(candidates);
      if (std::memcmp(firsts + found, pattern.data(), pattern.size()) == 0)
        return found;
      // On repetitive text this would be quadratic, and the portable search is not.
      bytesCompared += pattern.size();
      if (bytesCompared > 16 * text.size())
        return searchFunction(SimdTarget::Portable)(text, pattern);
    }
    if (offset == lastVector)
      return std::string_view::npos;
  }
}

} // namespace
} // namespace xpathc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace xpathc {
namespace {

size_t searchPortably(std::string_view text, std::string_view pattern) {
  if (pattern.empty())
    return 0;
  const void *found = memmem(text.data(), text.size(), pattern.data(), pattern.size());
  return found ? static_cast<const char *>(found) - text.data() : std::string_view::npos;
}

} // namespace

SearchFunction searchFunction([[maybe_unused]] SimdTarget target) {
#if HWY_ARCH_X86_64
  if (target != SimdTarget::Portable)
    return target == SimdTarget::Avx512 ? N_AVX3::search : N_AVX2::search;
#endif
  return searchPortably;
}

size_t xpathc_find(Text text, Text pattern) {
  static const SearchFunction search = searchFunction(bestSimdTarget());
  return search(text, pattern);
}

} // namespace xpathc
#endif
