// Substring search.
#pragma once

#include "runtime/Support/SimdTarget.h"

#include <string_view>

namespace xpathc {

/// The offset of the first occurrence, or `npos`. Reads nothing outside either string.
using SearchFunction = size_t (*)(std::string_view text, std::string_view pattern);

SearchFunction searchFunction(SimdTarget target);

} // namespace xpathc
