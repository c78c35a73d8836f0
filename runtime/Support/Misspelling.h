// Guesses what a mistyped word was meant to be.
#pragma once

#include <span>
#include <string_view>

namespace xpathc {

/// The nearest of `words`, without regard to case. Empty if none is near.
std::string_view nearestWord(std::string_view typed, std::span<const std::string_view> words);

} // namespace xpathc
