#include "support/by_length.h"

#include <algorithm>

namespace stpaths {

Count ByLength::total(std::uint64_t min_length) const {
  Count sum = 0;
  for (Length length = shortest_; length < past_longest(); ++length) {
    if (length >= min_length) sum += (*this)[length];
  }
  return sum;
}

std::uint64_t ByLength::bulk() const {
  return empty() ? 1 : span() * (4 + mpz_size(paths_[span() / 2].get_mpz_t()) / 8);
}

void ByLength::add(Length length, const Count& paths) {
  if (paths == 0) return;
  cover(length, length + 1);
  paths_[length - shortest_] += paths;
  trim();
}

void ByLength::add(const ByLength& other, Length extra, Length limit) {
  if (other.empty() || other.shortest_ + extra > limit) return;
  const Length past_last = std::min(other.past_longest() + extra, limit + 1);
  cover(other.shortest_ + extra, past_last);
  for (Length length = other.shortest_ + extra; length < past_last; ++length) {
    paths_[length - shortest_] += other[length - extra];
  }
  trim();
}

ByLength ByLength::times(const ByLength& other, Length limit) const {
  ByLength product;
  if (empty() || other.empty() || shortest_ + other.shortest_ > limit) return product;
  product.cover(shortest_ + other.shortest_,
                std::min(past_longest() + other.past_longest() - 1, limit + 1));
  for (Length i = 0; i < std::min(span(), product.span()); ++i) {
    if (paths_[i] == 0) continue;
    for (Length j = 0; j < std::min(other.span(), product.span() - i); ++j) {
      mpz_addmul(product.paths_[i + j].get_mpz_t(), paths_[i].get_mpz_t(),
                 other.paths_[j].get_mpz_t());
    }
  }
  product.trim();
  return product;
}

void ByLength::cover(Length first, Length past_last) {
  if (empty()) shortest_ = first;
  if (first < shortest_) {
    paths_.insert(paths_.begin(), shortest_ - first, Count());
    shortest_ = first;
  }
  if (past_last > past_longest()) paths_.resize(past_last - shortest_);
}

void ByLength::trim() {
  while (!empty() && paths_.back() == 0) paths_.pop_back();
  const auto first = std::ranges::find_if(paths_, [](const Count& paths) { return paths != 0; });
  shortest_ += static_cast<Length>(first - paths_.begin());
  paths_.erase(paths_.begin(), first);
}

}  // namespace stpaths
