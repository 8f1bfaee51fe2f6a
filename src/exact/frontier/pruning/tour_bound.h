// The rest of a path must run through all of a state's fragments, one after another. A matching of
// their ends may close cycles instead, so this bound is the sharper one.
#pragma once

#include <array>

#include "exact/frontier/pruning/matching_bound.h"

namespace stpaths::frontier {

class TourBound {
 public:
  void clear() { fragment_count_ = cap_count_ = 0; }

  // The path's first or last fragment ends here. Where there is none, the path may end anywhere.
  void add_cap(Position position) { caps_[cap_count_++] = position; }

  void add_fragment(Position first, Position second) {
    if (fragment_count_ < fragments_.size()) fragments_[fragment_count_++] = {first, second};
  }

  // False only if every tour is longer than that many half edges. A long search gives up.
  bool may_fit(Length allowed, MatchingBound& matchings, Meter& meter);

 private:
  bool extend(Position from, Mask unvisited, Mask ends, Length allowed);

  std::array<std::array<Position, 2>, mask_size> fragments_{};
  unsigned fragment_count_ = 0;
  std::array<Position, 2> caps_{};
  unsigned cap_count_ = 0;

  MatchingBound* matchings_ = nullptr;
  unsigned tries_ = 0;
};

}  // namespace stpaths::frontier
