#pragma once

#include <bit>

#include "support/bits.h"

namespace stpaths::estimation {

// GF(2^degree), for a degree from 2 to 31: polynomials over GF(2), a bit for each coefficient.
class BinaryField {
 public:
  explicit BinaryField(unsigned degree) : modulus_(bit(degree) + 1) {
    while (!irreducible(modulus_)) modulus_ += 2;
  }

  [[nodiscard]] Mask times(Mask left, Mask right) const {
    Mask product = 0;
    while (right != 0) product ^= left << take_lowest(right);
    return remainder(product, modulus_);
  }

 private:
  static Mask remainder(Mask dividend, Mask divisor) {
    while (std::bit_width(dividend) >= std::bit_width(divisor)) {
      dividend ^= divisor << (std::bit_width(dividend) - std::bit_width(divisor));
    }
    return dividend;
  }

  static bool irreducible(Mask polynomial) {
    for (Mask divisor = 2; 2 * std::bit_width(divisor) <= std::bit_width(polynomial) + 1;
         ++divisor) {
      if (remainder(polynomial, divisor) == 0) return false;
    }
    return true;
  }

  Mask modulus_;
};

}  // namespace stpaths::estimation
