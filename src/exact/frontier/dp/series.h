// The numbers of ways to a state, by length, in the counters of a arithmetic.
#pragma once

#include "support/buffer.h"
#include "support/length_polynomial.h"
#include "support/wrapping_integers.h"

namespace stpaths::frontier {

struct Series {
  Length shortest;
  Length count;  // At least 1. The terms' lengths rise by the stride.
  const Word* terms;
};

class OwnedSeries {
 public:
  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] Series view() const { return {shortest_, count_, terms_.data()}; }

 private:
  friend class SeriesArithmetic;

  Length shortest_ = 0;
  Length count_ = 0;
  Buffer<Word> terms_;
};

class SeriesArithmetic : public WrappingIntegers {
 public:
  // The stride is 1 or 2.
  SeriesArithmetic(WrappingIntegers integers, Length stride)
      : WrappingIntegers(integers), shift_(stride - 1) {}

  [[nodiscard]] Length steps_in(Length lengths) const { return lengths >> shift_; }
  [[nodiscard]] Length length_of(Series series, Length term) const {
    return series.shortest + (term << shift_);
  }

  // Without the terms beyond `limit`, which is not below the shortest.
  [[nodiscard]] Series up_to(Series series, Length limit) const {
    return {series.shortest, std::min(series.count, steps_in(limit - series.shortest) + 1),
            series.terms};
  }

  [[nodiscard]] OwnedSeries convert(const LengthPolynomial& paths) const;

  [[nodiscard]] LengthPolynomial read_all(Series series) const;

  // The shortest term of the product is not beyond `limit`.
  Series multiply(Series left, Series right, Length limit, OwnedSeries& product) const;

 private:
  Length shift_;
};

}  // namespace stpaths::frontier
