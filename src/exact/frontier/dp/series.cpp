#include "exact/frontier/dp/series.h"

namespace stpaths::frontier {

OwnedSeries SeriesArithmetic::convert(const LengthPolynomial& paths) const {
  OwnedSeries series;
  if (paths.empty()) return series;
  series.shortest_ = paths.shortest();
  series.count_ = steps_in(paths.span() - 1) + 1;
  series.terms_.resize(series.count_ * words());
  for (Length term = 0; term < series.count_; ++term) {
    write(&series.terms_[term * words()], paths[length_of(series.view(), term)]);
  }
  return series;
}

LengthPolynomial SeriesArithmetic::read_all(Series series) const {
  LengthPolynomial paths;
  for (Length term = 0; term < series.count; ++term) {
    paths.add(length_of(series, term), read(series.terms + term * words()));
  }
  return paths;
}

Series SeriesArithmetic::multiply(Series left, Series right, Length limit,
                                  OwnedSeries& product) const {
  product.shortest_ = left.shortest + right.shortest;
  product.count_ = left.count + right.count - 1;
  product.count_ = up_to(product.view(), limit).count;
  product.terms_.assign(product.count_ * words(), 0);
  for (Length i = 0; i < std::min(left.count, product.count_); ++i) {
    for (Length j = 0; j < std::min(right.count, product.count_ - i); ++j) {
      add_product(&product.terms_[(i + j) * words()], left.terms + i * words(),
                  right.terms + j * words());
    }
  }
  return product.view();
}

}  // namespace stpaths::frontier
