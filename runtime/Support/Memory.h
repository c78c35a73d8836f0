// How much memory there is.
#pragma once

#include <cstdint>

namespace xpathc {

/// About how many more bytes this process can use: the least of what the machine, its control
/// group and its resource limits leave.
uint64_t availableMemory();

} // namespace xpathc
