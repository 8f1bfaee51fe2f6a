// From independent unbiased values to an estimate and its interval.
#pragma once

#include <span>

#include "schedule/tuning.h"
#include "stpaths/estimate.h"

namespace stpaths::estimation {

// Student's t, two-sided: that share of the distribution lies within the result of 0.
double student_quantile(double confidence, double freedom);

// Welford's running mean and variance.
class Moments {
 public:
  // Of values that are 1 for a hit, and otherwise 0.
  static Moments of_trials(std::uint64_t hits, std::uint64_t trials);

  void add(const Real& value);

  [[nodiscard]] std::uint64_t count() const { return count_; }
  [[nodiscard]] const Real& mean() const { return mean_; }

  // The variance of the mean over its square. 1 if the values so far say nothing about it.
  [[nodiscard]] double relative_variance() const;

 private:
  std::uint64_t count_ = 0;
  Real mean_ = 0;
  Real squared_deviations_ = 0;
};

// `scale` times the product of the means, which are independent and have equal counts.
Estimate empirical_estimate(std::span<const Moments> factors, const Real& scale,
                            std::uint64_t samples, double confidence);

// Gives it the interval that follows if its value is within a factor 1 +- error of the count.
Estimate proved(Estimate estimate, double error, double confidence);

Estimation exactly(const Count& count, std::string method);

// How many independent values of mean 1 make their mean be within 1 +- epsilon with probability
// 1 - delta, given bounds on their second moment and on their size.
double samples_for_guarantee(double second_moment, double largest, double epsilon, double delta);

}  // namespace stpaths::estimation
