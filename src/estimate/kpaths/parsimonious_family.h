// An explicit approximately parsimonious universal family (Definition 5 in Björklund et al.), but
// not the paper's. Each element has a label, any k of which are linearly independent (a column of a
// BCH code's check matrix). A set holds the elements whose label has odd overlap with its selector.
// The selectors are all words, or else the small-bias words of Alon, Goldreich, Håstad and Peralta.
// docs/estimation.md has the references.
#pragma once

#include <optional>

#include "estimate/kpaths/binary_field.h"
#include "stpaths/graph.h"

namespace stpaths::estimation {

class ParsimoniousFamily {
 public:
  // Any k elements are divided in any given way by size() / 2^k sets, within a factor 1 +- error(),
  // which is at most `tolerance`. Unset if the sets would be too many to number.
  static std::optional<ParsimoniousFamily> smallest(Vertex universe, unsigned k, double tolerance);

  // A multiple of 8.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] double error() const { return error_; }

  [[nodiscard]] Mask label(Vertex element) const;
  [[nodiscard]] Mask selector(std::uint64_t set) const;
  static bool contains(Mask selector, Mask label) {
    return __builtin_parityll(selector & label) != 0;
  }

 private:
  ParsimoniousFamily(unsigned element_bits, unsigned powers);

  [[nodiscard]] unsigned label_bits() const { return 1 + powers_ * element_bits_; }

  unsigned element_bits_;
  unsigned powers_;
  BinaryField elements_;
  std::uint64_t size_;
  double error_ = 0;
  unsigned point_bits_ = 0;
  std::optional<BinaryField> points_;  // Unset if every word is a selector.
};

}  // namespace stpaths::estimation
