#include "estimate/statistics.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace stpaths::testing {
namespace {

using estimation::student_quantile;

TEST(StudentQuantile, MatchesTheClosedFormsAtFewDegreesOfFreedom) {
  for (const double confidence : {0.5, 0.95, 0.99, 0.999999}) {
    EXPECT_NEAR(student_quantile(confidence, 1) / std::tan(confidence * std::numbers::pi / 2), 1,
                1e-8);
    EXPECT_NEAR(student_quantile(confidence, 2) / confidence,
                std::sqrt(2 / (1 - confidence * confidence)), 1e-5);
  }
}

TEST(StudentQuantile, MatchesTheTables) {
  EXPECT_NEAR(student_quantile(0.95, 7), 2.364624, 1e-6);
  EXPECT_NEAR(student_quantile(0.95, 31), 2.039513, 1e-6);
  EXPECT_NEAR(student_quantile(0.95, 1e12), 1.959964, 1e-6);
}

TEST(EmpiricalEstimate, HasAWideIntervalAfterTwoRounds) {
  estimation::Moments rounds;
  rounds.add(99);
  rounds.add(101);
  const Estimate estimate = estimation::empirical_estimate({&rounds, 1}, 1, 2, 0.95);
  EXPECT_NEAR(estimate.high.get_d(), 100 * std::exp(12.706205 * 0.01), 0.01);
}

}  // namespace
}  // namespace stpaths::testing
