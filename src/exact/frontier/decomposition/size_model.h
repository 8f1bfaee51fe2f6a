// Guesses at the number of states in a table. A size is a logarithm, in sixteenths of a bit.
// Nothing here calls the maths library, whose last digits differ between machines: the parts of a
// count must choose the same plan everywhere.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "schedule/tuning.h"

namespace stpaths::frontier {

inline constexpr int size_of_a_bit = 16;

// These two are inverses, and linear between powers of two.
constexpr int size_for(std::uint64_t states) {
  states = std::max<std::uint64_t>(states, 1);
  const int bits = static_cast<int>(std::bit_width(states)) - 1;
  const std::uint64_t leading = bits > 4 ? states >> (bits - 4) : states << (4 - bits);
  return size_of_a_bit * bits + static_cast<int>(leading % size_of_a_bit);
}

inline double states_of(int size) {
  size = std::clamp(size, 0, 900 * size_of_a_bit);
  const auto exponent = static_cast<std::uint64_t>(size) + 1023 * size_of_a_bit;
  return std::bit_cast<double>(exponent << 48);
}

// A vertex on the frontier is unused or an end; with two links behind it, it may also be interior.
constexpr int vertex_size(std::size_t links_behind) {
  if (links_behind == 0) return 0;
  return links_behind == 1 ? tuning::size_with_one_link : tuning::size_with_more_links;
}

// An open clique has only counters, which grow with the members that have left.
constexpr int counters_size(std::size_t members_behind) { return 2 * size_for(members_behind + 1); }

}  // namespace stpaths::frontier
