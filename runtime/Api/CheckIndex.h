// The bounds check of the library's ranges.
#pragma once

#include "xpathc/Error.h"

namespace xpathc::detail {

inline void checkIndex(const char *what, size_t index, size_t size) {
  if (index >= size)
    throw Error(std::string("there is no ") + what + " at index " + std::to_string(index) +
                ": there are " + std::to_string(size));
}

} // namespace xpathc::detail
