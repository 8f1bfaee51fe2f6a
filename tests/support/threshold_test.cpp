#include <gtest/gtest.h>

#include "stpaths/count.h"
#include "stpaths/error.h"

namespace stpaths::testing {
namespace {

TEST(Threshold, EverySpellingOfAMillion) {
  for (const char* text : {"1000000", "1_000_000", "1,000,000", "1e6", "1E+6", "10^6", "0.1e7",
                           "1000000.0", "10000000e-1", "01000000", "1_000^2", " 1e6 "}) {
    EXPECT_EQ(parse_threshold(text), 1000000) << text;
  }
}

TEST(Threshold, IsExactBeyondDoubles) {
  EXPECT_EQ(parse_threshold("2^64").get_str(), "18446744073709551616");
  EXPECT_EQ(parse_threshold("2.5e30").get_str(), "25" + std::string(29, '0'));
  EXPECT_EQ(parse_threshold("1e5000").get_str(), "1" + std::string(5000, '0'));
  EXPECT_EQ(parse_threshold("9.007199254740993e15").get_str(), "9007199254740993");
}

// Found by the fuzzer: valid, and 45 million digits long.
TEST(Threshold, AnExponentMayHaveLeadingZeros) {
  EXPECT_TRUE(parse_threshold("4^0074481414") == Count(1) << 148962828);
}

TEST(Threshold, RefusesAllElse) {
  for (const char* text : {"",
                           "0",
                           "-5",
                           "1.5",
                           "1,5",
                           "1,00",
                           "1,0000",
                           "1.000",
                           "1e-3",
                           "1e",
                           "e5",
                           "0x10",
                           "1__0",
                           "_1",
                           "1_",
                           "2^",
                           "^2",
                           "2^3^4",
                           "inf",
                           "nan",
                           "1 000",
                           "0^5",
                           "0e9",
                           "1.2.3",
                           "1e99999999999999999999",
                           "2^99999999999",
                           "1e-99999999999999999999"}) {
    EXPECT_THROW(parse_threshold(text), Error) << text;
  }
}

}  // namespace
}  // namespace stpaths::testing
