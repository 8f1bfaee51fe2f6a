#include "estimate/kpaths/parsimonious_family.h"

#include <algorithm>
#include <cmath>

namespace stpaths::estimation {
namespace {

unsigned bits_to_number(std::uint64_t count) {
  return std::max(3U, static_cast<unsigned>(std::bit_width(count - 1)));
}

}  // namespace

std::optional<ParsimoniousFamily> ParsimoniousFamily::smallest(Vertex universe, unsigned k,
                                                               double tolerance) {
  const unsigned element_bits = bits_to_number(universe);
  const unsigned powers = std::max(1U, k / 2);
  if (1 + powers * element_bits >= mask_size) return std::nullopt;
  ParsimoniousFamily family(element_bits, powers);

  // A sum of labels is a polynomial, and only its roots among the points make it biased. Each of
  // the 2^k - 1 sums of k labels adds its bias to the error.
  const double roots = (std::ldexp(1, static_cast<int>(k)) - 1) * (family.label_bits() - 1);
  const double points = std::ceil(roots / tolerance);
  if (points > 0x1p31) return family;
  const unsigned point_bits = bits_to_number(static_cast<std::uint64_t>(points));
  const std::uint64_t size = static_cast<std::uint64_t>(points) << point_bits;
  if (size < family.size_) {
    family.size_ = size;
    family.error_ = roots / points;
    family.point_bits_ = point_bits;
    family.points_.emplace(point_bits);
  }
  return family;
}

ParsimoniousFamily::ParsimoniousFamily(unsigned element_bits, unsigned powers)
    : element_bits_(element_bits),
      powers_(powers),
      elements_(element_bits),
      size_(bit(label_bits())) {}

// 1, x, x^3, x^5 and so on.
Mask ParsimoniousFamily::label(Vertex element) const {
  const Mask square = elements_.times(element, element);
  Mask label = 1;
  Mask power = element;
  for (unsigned i = 0; i < powers_; ++i) {
    label = label << element_bits_ | power;
    power = elements_.times(power, square);
  }
  return label;
}

// A set's number is a pair (x, y), and bit i is the overlap of x^i with y.
Mask ParsimoniousFamily::selector(std::uint64_t set) const {
  if (!points_) return set;
  Mask selector = 0;
  Mask power = 1;
  for (unsigned i = 0; i < label_bits(); ++i) {
    if (contains(set & first_bits(point_bits_), power)) selector |= bit(i);
    power = points_->times(power, set >> point_bits_);
  }
  return selector;
}

}  // namespace stpaths::estimation
