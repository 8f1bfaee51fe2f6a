// Small sets as machine words.
#pragma once

#include <bit>
#include <cstdint>

namespace stpaths {

using Mask = std::uint64_t;

inline constexpr unsigned mask_size = 64;

constexpr Mask bit(unsigned member) { return Mask{1} << member; }
constexpr bool has(Mask set, unsigned member) { return (set >> member & 1) != 0; }
constexpr unsigned size_of(Mask set) { return static_cast<unsigned>(std::popcount(set)); }

// 0 to count - 1.
constexpr Mask first_bits(unsigned count) { return count >= mask_size ? ~Mask{0} : bit(count) - 1; }

constexpr unsigned take_lowest(Mask& set) {
  const auto member = static_cast<unsigned>(std::countr_zero(set));
  set &= set - 1;
  return member;
}

// Every bit of the input affects the high bits of the result.
constexpr std::uint64_t mixed(std::uint64_t word) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  return (word ^ word >> 32) * golden_ratio;
}

}  // namespace stpaths
