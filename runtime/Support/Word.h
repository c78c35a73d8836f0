// Reads eight bytes at once, from any address.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace xpathc {

static_assert(std::endian::native == std::endian::little);

inline uint64_t loadWord(const void *bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

} // namespace xpathc
