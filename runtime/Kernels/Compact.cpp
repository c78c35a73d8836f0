// Compacts a vector of ids at a time. Highway includes this file once for each target.
#include "runtime/Kernels/Compact.h"

#include <bit>

#define HWY_IS_DEBUG_BUILD 0 // Its assertions need libhwy, which is not linked.
#define HWY_COMPILE_ALL_ATTAINABLE
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/Kernels/Compact.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
HWY_BEFORE_NAMESPACE();
namespace xpathc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Storing only the compressed lanes is microcoded on AMD's processors, so all are stored.
void compact(std::span<const NodeId> ids, const uint32_t *mask, NodeId *to) {
  constexpr hn::ScalableTag<NodeId> lanes;
  constexpr size_t width = hn::MaxLanes(lanes);
  for (size_t row = 0; row < ids.size(); row += width) {
    uint64_t bits = (mask[row / 32] >> (row % 32)) & ((1U << width) - 1);
    auto passing = hn::LoadMaskBits(lanes, reinterpret_cast<const uint8_t *>(&bits));
    hn::StoreU(hn::Compress(hn::LoadU(lanes, &ids[row]), passing), lanes, to);
    to += std::popcount(bits);
  }
}

} // namespace
} // namespace xpathc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace xpathc {
namespace {

void compactPortably(std::span<const NodeId> ids, const uint32_t *mask, NodeId *to) {
  for (size_t row = 0; row < ids.size(); row += 32)
    for (uint32_t bits = mask[row / 32]; bits; bits &= bits - 1)
      *to++ = ids[row + std::countr_zero(bits)];
}

} // namespace

CompactFunction compactFunction([[maybe_unused]] SimdTarget target) {
#if HWY_ARCH_X86_64
  if (target != SimdTarget::Portable)
    return target == SimdTarget::Avx512 ? N_AVX3::compact : N_AVX2::compact;
#endif
  return compactPortably;
}

} // namespace xpathc
#endif
