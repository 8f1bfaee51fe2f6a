#include "support/length_polynomial.h"

#include <gtest/gtest.h>

namespace stpaths {
namespace {

// Long enough for the packed multiplication, and with terms of many sizes.
TEST(LengthPolynomial, RepeatedSquaringGivesTheBinomials) {
  Meter meter({});
  LengthPolynomial ways(1, 1);
  ways.add(2, 1);
  for (int squarings = 0; squarings < 9; ++squarings) ways = ways.times(ways, 900, meter);
  EXPECT_EQ(ways.shortest(), 512U);
  ASSERT_EQ(ways.past_longest(), 901U);
  for (Length length = 512; length <= 900; ++length) {
    Count binomial;
    mpz_bin_uiui(binomial.get_mpz_t(), 512, length - 512);
    EXPECT_EQ(ways[length], binomial);
  }
}

}  // namespace
}  // namespace stpaths
