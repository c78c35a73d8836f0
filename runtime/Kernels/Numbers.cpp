// Reads, writes and rounds numbers.
#include "runtime/Kernels/Numbers.h"

#include "runtime/Kernels/Abi.h"
#include "runtime/Support/Utf8.h"

#include <fast_float/fast_float.h>

#include <charconv>
#include <cmath>

namespace xpathc {
namespace {

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

/// Whole numbers below this are exact as doubles and as integers.
constexpr double exactIntegers = 1e15;

} // namespace

double parseNumber(std::string_view text) {
  text = trimSpace(text);
  // fast_float also reads "inf" and "nan", which XPath does not.
  if (text.empty() || !(isDigit(text.back()) || text.back() == '.'))
    return NAN;
  double number = NAN;
  const char *stop = fast_float::from_chars(text.begin(), text.end(), number).ptr;
  return stop == text.end() ? number : NAN;
}

std::string formatNumber(double number) {
  if (std::isnan(number))
    return "NaN";
  if (std::abs(number) < exactIntegers && number == std::trunc(number))
    return std::to_string(static_cast<int64_t>(number));
  if (number < 0)
    return formatNumber(-number).insert(0, 1, '-');
  if (std::isinf(number))
    return "Infinity";

  // The fixed format would write out every digit of a large number's binary value.
  char buffer[32];
  char *end = std::to_chars(buffer, std::end(buffer), number, std::chars_format::scientific).ptr;
  std::string_view scientific(buffer, end);
  size_t mark = scientific.find('e');
  std::string digits(scientific.substr(0, mark));
  std::erase(digits, '.');
  int wholeDigits = std::stoi(std::string(scientific.substr(mark + 1))) + 1;
  if (wholeDigits <= 0)
    return std::string("0.").append(-wholeDigits, '0').append(digits);
  if (wholeDigits >= std::ssize(digits))
    return digits.append(wholeDigits - digits.size(), '0');
  return digits.insert(wholeDigits, 1, '.');
}

// Most numbers in documents are a few digits with or without a point. Their digits make an exact
// integer, and one division by an exact power of ten rounds correctly (Clinger's fast path).
double xpathc_parse_number(Text text) {
  constexpr double powersOfTen[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  if (text.size == 0 || text.size > std::size(powersOfTen) || !isDigit(text.data[0]))
    return parseNumber(text);
  int64_t digits = 0;
  size_t point = text.size;
  for (size_t index = 0; index < text.size; ++index) {
    if (isDigit(text.data[index]))
      digits = digits * 10 + (text.data[index] - '0');
    else if (text.data[index] == '.' && point == text.size)
      point = index;
    else
      return parseNumber(text);
  }
  auto number = static_cast<double>(digits);
  return point == text.size ? number : number / powersOfTen[text.size - point - 1];
}

double xpathc_modulo(double dividend, double divisor) {
  // fmod takes a step for each bit of the quotient, and most operands are positions.
  if (dividend > 0 && dividend < UINT32_MAX && divisor >= 1 && divisor < UINT32_MAX) {
    auto wholeDividend = static_cast<uint32_t>(dividend);
    auto wholeDivisor = static_cast<uint32_t>(divisor);
    if (wholeDividend == dividend && wholeDivisor == divisor)
      return wholeDividend % wholeDivisor;
  }
  return std::fmod(dividend, divisor);
}

// Adding 0.5 first would round 0.49999999999999994 up. The sign keeps round(-0.25) negative zero.
double xpathc_round(double number) {
  double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

} // namespace xpathc
