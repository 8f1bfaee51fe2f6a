// Weights outgrow doubles, so they are kept as natural logarithms.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "stpaths/estimate.h"

namespace stpaths::estimation {

inline constexpr double log_of_zero = -std::numeric_limits<double>::infinity();

inline double log_sum(double left, double right) {
  const auto [least, most] = std::minmax(left, right);
  return least == log_of_zero ? most : most + std::log1p(std::exp(least - most));
}

inline double log_of(const Count& count) {
  mp_exp_t doublings = 0;
  const double mantissa = mpz_get_d_2exp(&doublings, count.get_mpz_t());
  return std::log(2 * mantissa) + static_cast<double>(doublings - 1) * std::numbers::ln2;
}

inline Real from_log(double logarithm) {
  if (logarithm == log_of_zero) return 0;
  const double doublings = std::max(0.0, std::floor(logarithm / std::numbers::ln2));
  return Real(std::exp(logarithm - doublings * std::numbers::ln2))
         << static_cast<mp_bitcnt_t>(doublings);
}

}  // namespace stpaths::estimation
