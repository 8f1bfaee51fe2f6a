#include "estimate/statistics.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace stpaths::estimation {

double student_quantile(double confidence, double freedom) {
  return quantile(complement(boost::math::students_t(freedom), (1 - confidence) / 2));
}

Moments Moments::of_trials(std::uint64_t hits, std::uint64_t trials) {
  Moments moments;
  moments.count_ = trials;
  moments.mean_ = Real(hits) / trials;
  moments.squared_deviations_ = moments.mean_ * (trials - hits);
  return moments;
}

void Moments::add(const Real& value) {
  const Real deviation = value - mean_;
  mean_ += deviation / ++count_;
  squared_deviations_ += deviation * (value - mean_);
}

double Moments::relative_variance() const {
  if (count_ < 2 || mean_ == 0) return 1;
  return std::max(0.0, Real(squared_deviations_ / (mean_ * mean_) / count_ / (count_ - 1)).get_d());
}

Estimate empirical_estimate(std::span<const Moments> factors, const Real& scale,
                            std::uint64_t samples, double confidence) {
  Estimate estimate{.value = scale, .confidence = confidence, .samples = samples};
  double log_variance = 0;
  for (const Moments& factor : factors) {
    estimate.value *= factor.mean();
    log_variance += std::log1p(factor.relative_variance());
  }
  constexpr double largest_exponent = 600;  // Of what a double can hold.
  const double relative_variance = std::expm1(std::min(log_variance, largest_exponent));
  estimate.standard_error = estimate.value * std::sqrt(relative_variance);

  // Weights are skewed to the right, and an interval around the logarithm leans the same way.
  const std::uint64_t rounds = factors.front().count();
  const double freedom = std::max(1.0, static_cast<double>(rounds) - 1);
  // A confidence of 1 has no quantile. It comes only with a proof, which sets its own interval.
  const double width = confidence < 1 ? student_quantile(confidence, freedom) : 0;
  const double reach = std::exp(std::min(width * std::sqrt(log_variance), largest_exponent) +
                                tuning::rounding_margin);
  estimate.low = estimate.value / reach;
  estimate.high = estimate.value * reach;

  if (estimate.value == 0) {
    estimate.doubt = "no sample found a path";
    return estimate;
  }
  estimate.effective_samples = 1 / (1 / static_cast<double>(samples) + relative_variance);
  if (rounds < tuning::fewest_trusted_rounds) {
    estimate.doubt = "there are too few samples to judge their spread";
  } else if (estimate.effective_samples < tuning::fewest_trusted_samples) {
    estimate.doubt = "the effective sample size is small, and such estimates are mostly too low";
  }
  return estimate;
}

Estimate proved(Estimate estimate, double error, double confidence) {
  estimate.low = estimate.value / (1 + error) * (1 - tuning::rounding_margin);
  estimate.high = estimate.value / (1 - error) * (1 + tuning::rounding_margin);
  estimate.guarantee = Guarantee::proved;
  estimate.confidence = confidence;
  estimate.doubt.clear();
  return estimate;
}

Estimation exactly(const Count& count, std::string method) {
  const Real value(count, mpz_sizeinbase(count.get_mpz_t(), 2));
  return {.estimate =
              Estimate{.value = value, .low = value, .high = value, .guarantee = Guarantee::exact},
          .lower = count,
          .method = std::move(method)};
}

double samples_for_guarantee(double second_moment, double largest, double epsilon, double delta) {
  const double variance = second_moment - 1;
  const double chebyshev = variance / delta;
  const double bernstein = 2 * (variance + largest * epsilon / 3) * std::log(2 / delta);
  return std::ceil(std::min(chebyshev, bernstein) / (epsilon * epsilon));
}

}  // namespace stpaths::estimation
