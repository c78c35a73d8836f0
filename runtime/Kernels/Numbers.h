// Conversions between numbers and strings, as XPath defines them.
#pragma once

#include <string>
#include <string_view>

namespace xpathc {

/// NaN unless the text is a decimal number, perhaps with an exponent and surrounding space.
double parseNumber(std::string_view text);

/// The fewest digits that read back to the same number, and never an exponent.
std::string formatNumber(double number);

} // namespace xpathc
