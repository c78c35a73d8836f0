// Reading, writing and rounding numbers.
#include "runtime/Kernels/Numbers.h"
#include "runtime/Kernels/Abi.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

using namespace xpathc;

namespace {

double parse(std::string_view text) { return xpathc_parse_number(Text::of(text)); }

TEST(Numbers, ParseAsXPathDoes) {
  EXPECT_EQ(parse(" \n-1.50\t"), -1.5);
  EXPECT_EQ(parse("5."), 5);
  EXPECT_EQ(parse(".5"), 0.5);
  EXPECT_EQ(parse("1e3"), 1000);
  EXPECT_EQ(parse("1e999"), INFINITY);
  EXPECT_TRUE(std::signbit(parse("-0")));
  for (const char *text :
       {"", " ", ".", "-", "+1", "1 2", "1.2.3", "1e", "0x10", "inf", "NaN", "--1"})
    EXPECT_TRUE(std::isnan(parse(text))) << text;
}

TEST(Numbers, ShortDecimalsAreRoundedCorrectly) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 100000; ++round) {
    std::string text = std::to_string(random() >> (12 + random() % 50));
    text.insert(1 + random() % text.size(), 1, '.');
    ASSERT_EQ(parse(text), std::strtod(text.c_str(), nullptr)) << text;
  }
}

TEST(Numbers, PrintInTheShortestFormWithoutAnExponent) {
  EXPECT_EQ(formatNumber(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(formatNumber(-4e-7), "-0.0000004");
  EXPECT_EQ(formatNumber(1e23), "100000000000000000000000");
  EXPECT_EQ(formatNumber(1234.5), "1234.5");
  EXPECT_EQ(formatNumber(-0.0), "0");
  EXPECT_EQ(formatNumber(-INFINITY), "-Infinity");
  EXPECT_EQ(formatNumber(NAN), "NaN");
}

TEST(Numbers, ReadBackAsTheyWerePrinted) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 20000; ++round) {
    auto number = std::bit_cast<double>(random());
    if (std::isfinite(number)) {
      ASSERT_EQ(parse(formatNumber(number)), number);
    }
  }
}

TEST(Numbers, RoundHalfUp) {
  EXPECT_EQ(xpathc_round(2.5), 3);
  EXPECT_EQ(xpathc_round(-2.5), -2);
  EXPECT_EQ(xpathc_round(0.49999999999999994), 0);
  EXPECT_EQ(xpathc_round(4503599627370497), 4503599627370497);
  EXPECT_EQ(xpathc_round(INFINITY), INFINITY);
  EXPECT_TRUE(std::signbit(xpathc_round(-0.5)));
}

} // namespace
