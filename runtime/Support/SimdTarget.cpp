// Picks the SIMD target. Highway's own dispatch is in its shared library, which takes milliseconds
// to load.
#include "runtime/Support/SimdTarget.h"

namespace xpathc {

SimdTarget bestSimdTarget() {
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2"))
    return SimdTarget::Portable;
  // Processors from before VBMI2 lack the byte compression, and slow down on wide vectors.
  bool hasAvx512 = __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vl");
  return hasAvx512 ? SimdTarget::Avx512 : SimdTarget::Avx2;
#else
  return SimdTarget::Portable;
#endif
}

} // namespace xpathc
