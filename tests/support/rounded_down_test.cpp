#include "support/rounded_down.h"

#include <gtest/gtest.h>

#include "common/graphs.h"

namespace stpaths::testing {
namespace {

// Often all ones or a power of two, where carries go wrong.
Count random_count(Random& random) {
  Count value = random.one_in(3) ? Count(1) : Count(random.word());
  value <<= random.below(random.one_in(2) ? 3 : 200);
  return value - (value > 0 && random.one_in(2) ? 1 : 0);
}

void expect_just_below(RoundedDown rounded, const Count& exact) {
  EXPECT_LE(rounded.to_count(), exact);
  EXPECT_LE(exact - rounded.to_count(), exact >> 60);
  EXPECT_EQ(rounded.exact(), exact < Count(1) << 64);
}

TEST(RoundedDown, ArithmeticNeverOvershootsAndStaysClose) {
  Random random(1);
  for (int round = 0; round < 20000 && !HasFailure(); ++round) {
    const Count left = random_count(random);
    const Count right = random_count(random);
    RoundedDown sum(left);
    sum += RoundedDown(right);
    expect_just_below(RoundedDown(left), left);
    expect_just_below(sum, left + right);
    expect_just_below(RoundedDown(left) * RoundedDown(right), left * right);
    EXPECT_EQ(sum < RoundedDown(left * right),
              sum.to_count() < RoundedDown(left * right).to_count());
  }
}

TEST(RoundedDown, CeilingIsTheLeastValueThatIsNotBelow) {
  Random random(2);
  for (int round = 0; round < 5000; ++round) {
    const Count value = random_count(random) + 1;
    ASSERT_GE(RoundedDown::ceiling(value).to_count(), value);
    ASSERT_GT(RoundedDown::ceiling(value), RoundedDown(Count(value - 1)));
    ASSERT_LE(RoundedDown::ceiling(value).to_count() - value, value >> 63);
  }
}

}  // namespace
}  // namespace stpaths::testing
