#include "support/wrapping_integers.h"

#include <cstdlib>

namespace stpaths {

Count WrappingIntegers::read(const Word* number) const {
  Count value;
  mpz_import(value.get_mpz_t(), words_, -1, sizeof(Word), 0, 0, number);
  return value;
}

void WrappingIntegers::write(Word* number, const Count& value) const {
  for (std::size_t i = 0; i < words_; ++i) {
    number[i] = mpz_getlimbn(value.get_mpz_t(), static_cast<mp_size_t>(i));
  }
  if (value < 0) mpn_neg(number, number, static_cast<mp_size_t>(words_));
}

void WrappingIntegers::add_wide_multiple(Word* sums, const Word* terms, std::int64_t factor,
                                         std::size_t count) const {
  const auto apply = factor < 0 ? mpn_submul_1 : mpn_addmul_1;
  for (std::size_t i = 0; i < words_ * count; i += words_) {
    apply(sums + i, terms + i, static_cast<mp_size_t>(words_), static_cast<Word>(std::abs(factor)));
  }
}

void WrappingIntegers::add_wide_product(Word* sum, const Word* left, const Word* right) const {
  for (std::size_t i = 0; i < words_; ++i) {
    if (left[i] != 0) mpn_addmul_1(sum + i, right, static_cast<mp_size_t>(words_ - i), left[i]);
  }
}

}  // namespace stpaths
