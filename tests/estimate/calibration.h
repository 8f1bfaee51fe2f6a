// Judges an estimator by its results over many seeds.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "estimate/statistics.h"

namespace stpaths::testing {

inline bool covers(const Estimate& estimate, const Count& count) {
  return estimate.low <= count && count <= estimate.high;
}

// The mean is within four standard errors of the count, and 9 in 10 intervals hold the count.
inline void expect_calibrated(const Count& count, unsigned seeds,
                              const std::function<Estimation(std::uint64_t seed)>& estimate_with) {
  estimation::Moments ratios;
  unsigned covered = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    const Estimate estimate = estimate_with(seed).estimate.value_or(Estimate());
    ASSERT_NE(estimate.guarantee, Guarantee::exact);
    ratios.add(estimate.value / count);
    covered += covers(estimate, count) ? 1 : 0;
  }
  EXPECT_NEAR(ratios.mean().get_d(), 1, 4 * std::sqrt(ratios.relative_variance()) + 1e-9);
  EXPECT_GT(ratios.mean(), 0.5);
  EXPECT_GE(10 * covered, 9 * seeds);
}

// A result that has none fails the test.
inline Estimate estimate_of(const Estimation& result) {
  EXPECT_TRUE(result.estimate.has_value());
  return result.estimate.value_or(Estimate());
}

}  // namespace stpaths::testing
