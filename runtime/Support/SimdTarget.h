// The instruction sets that the SIMD kernels are compiled for.
#pragma once

namespace xpathc {

/// A processor that runs one of these also runs those before it.
enum class SimdTarget { Portable, Avx2, Avx512 };

/// The widest target that this processor runs.
SimdTarget bestSimdTarget();

} // namespace xpathc
