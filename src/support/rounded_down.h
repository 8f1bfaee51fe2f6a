#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstdint>
#include <utility>

#include "stpaths/count.h"

namespace stpaths {

// A lower bound of any magnitude in constant space: mantissa * 2^exponent. Every operation rounds
// down, so a result is still a proof. Values below 2^64 are exact.
class RoundedDown {
 public:
  RoundedDown() = default;
  explicit RoundedDown(std::uint64_t value) : mantissa_(value) {}
  explicit RoundedDown(const Count& value);

  // The least value of this type that is not below `value`.
  static RoundedDown ceiling(const Count& value);

  [[nodiscard]] Count to_count() const;
  void add_to(Count& sum) const;
  void subtract_from(Count& sum) const;

  // True if no sum that led to this value lost a digit.
  [[nodiscard]] bool exact() const { return exponent_ == 0; }

  RoundedDown& operator+=(RoundedDown other) {
    if (other.exponent_ > exponent_) std::swap(*this, other);
    const std::uint64_t shift = exponent_ - other.exponent_;
    const std::uint64_t addend = shift < width ? other.mantissa_ >> shift : 0;
    if (__builtin_add_overflow(mantissa_, addend, &mantissa_)) {
      mantissa_ = mantissa_ >> 1 | std::uint64_t{1} << (width - 1);
      ++exponent_;
    }
    return *this;
  }

  friend RoundedDown operator*(RoundedDown left, RoundedDown right) {
    const __uint128_t wide = __uint128_t{left.mantissa_} * right.mantissa_;
    RoundedDown product;
    if (wide == 0) return product;
    const std::uint64_t shift = std::bit_width(static_cast<std::uint64_t>(wide >> width));
    product.mantissa_ = static_cast<std::uint64_t>(wide >> shift);
    product.exponent_ = left.exponent_ + right.exponent_ + shift;
    return product;
  }

  // These two are for searches to steer by, and prove nothing. The factor is between 0 and 1.
  [[nodiscard]] RoundedDown scaled(double factor) const;
  friend double ratio(RoundedDown numerator, RoundedDown denominator) {
    const auto power = std::clamp<std::int64_t>(
        static_cast<std::int64_t>(numerator.exponent_ - denominator.exponent_), -900, 900);
    return static_cast<double>(numerator.mantissa_) / static_cast<double>(denominator.mantissa_) *
           std::bit_cast<double>(static_cast<std::uint64_t>(power + 1023) << 52);
  }

  friend std::strong_ordering operator<=>(const RoundedDown&, const RoundedDown&) = default;

 private:
  static constexpr unsigned width = 64;

  // The mantissa's top bit is set whenever the exponent is not 0, so members compare in this order.
  std::uint64_t exponent_ = 0;
  std::uint64_t mantissa_ = 0;
};

}  // namespace stpaths
