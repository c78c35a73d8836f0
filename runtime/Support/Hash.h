// XXH3, which gives the same value on every machine and in every release.
#pragma once

#include <cstdint>
#include <string_view>

namespace xpathc {

uint64_t hashBytes(std::string_view bytes, uint64_t seed = 0);

} // namespace xpathc
