#include "estimate/statistics.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace stpaths::estimation {
namespace {

// Covers what doubles lose, which would otherwise matter when the samples all agree.
constexpr double rounding_margin = 1e-7;

constexpr double fewest_trusted_samples = 100;

double normal_quantile(double confidence) {
  double low = 0;
  double high = 40;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (std::erfc(middle / std::numbers::sqrt2) > 1 - confidence ? low : high) = middle;
  }
  return high;
}

// Two-sided, by Fisher's expansion in the reciprocal of the degrees of freedom.
double student_quantile(double confidence, double freedom) {
  const double z = normal_quantile(confidence);
  const double square = z * z;
  const double first = (square + 1) / 4;
  const double second = ((5 * square + 16) * square + 3) / 96;
  const double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
  return z * (1 + (first + (second + third / freedom) / freedom) / freedom);
}

}  // namespace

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
  const double quantile =
      student_quantile(confidence, std::max(1.0, static_cast<double>(rounds) - 1));
  const double reach =
      std::exp(std::min(quantile * std::sqrt(log_variance), largest_exponent) + rounding_margin);
  estimate.low = estimate.value / reach;
  estimate.high = estimate.value * reach;

  if (estimate.value == 0) {
    estimate.doubt = "no sample found a path";
    return estimate;
  }
  estimate.effective_samples = 1 / (1 / static_cast<double>(samples) + relative_variance);
  if (rounds < fewest_trusted_rounds) {
    estimate.doubt = "there are too few samples to judge their spread";
  } else if (estimate.effective_samples < fewest_trusted_samples) {
    estimate.doubt = "the effective sample size is small, and such estimates are mostly too low";
  }
  return estimate;
}

Estimate proved(Estimate estimate, double error, double confidence) {
  estimate.low = estimate.value / (1 + error) * (1 - rounding_margin);
  estimate.high = estimate.value / (1 - error) * (1 + rounding_margin);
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
