#include "support/rounded_down.h"

namespace stpaths {

static_assert(GMP_NUMB_BITS == 64, "a mantissa is one limb");

RoundedDown::RoundedDown(const Count& value) {
  const mpz_srcptr number = value.get_mpz_t();
  if (mpz_size(number) <= 1) {
    mantissa_ = value.get_ui();
    return;
  }
  const auto top = static_cast<mp_size_t>(mpz_size(number) - 1);
  const __uint128_t leading =
      __uint128_t{mpz_getlimbn(number, top)} << width | mpz_getlimbn(number, top - 1);
  mantissa_ = static_cast<std::uint64_t>(leading >> std::bit_width(mpz_getlimbn(number, top)));
  exponent_ = mpz_sizeinbase(number, 2) - width;
}

RoundedDown RoundedDown::ceiling(const Count& value) {
  RoundedDown result(value);
  if (result.to_count() < value) result += RoundedDown(Count(Count(1) << result.exponent_));
  return result;
}

RoundedDown RoundedDown::scaled(double factor) const {
  RoundedDown product = *this;
  const auto fraction = static_cast<std::uint64_t>(factor * 0x1p64);
  product.mantissa_ = static_cast<std::uint64_t>(__uint128_t{mantissa_} * fraction >> width) | 1;
  const auto shift = std::min<std::uint64_t>(
      exponent_, static_cast<unsigned>(std::countl_zero(product.mantissa_)));
  product.mantissa_ <<= shift;
  product.exponent_ -= shift;
  return product;
}

Count RoundedDown::to_count() const { return Count(mantissa_) << exponent_; }

void RoundedDown::add_to(Count& sum) const {
  if (exact()) {
    sum += mantissa_;
  } else {
    sum += to_count();
  }
}

void RoundedDown::subtract_from(Count& sum) const {
  if (exact()) {
    sum -= mantissa_;
  } else {
    sum -= to_count();
  }
}

}  // namespace stpaths
