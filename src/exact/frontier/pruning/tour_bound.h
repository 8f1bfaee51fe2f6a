// A sharper bound than the matching, which may close cycles: the rest of a path must run through
// all of a state's fragments, one after another. Branch and bound looks for an order that fits, and
// prunes by the matching.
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
  bool may_fit(Length allowed, MatchingBound& matchings, Meter& meter) {
    if (fragment_count_ == 0 || fragment_count_ == fragments_.size()) return true;
    matchings_ = &matchings;
    tries_ = 0;
    Mask ends = cap_count_ == 2 ? bit(caps_[1]) : 0;
    for (unsigned index = 0; index < fragment_count_; ++index) {
      ends ^= bit(fragments_[index][0]) ^ bit(fragments_[index][1]);
    }
    const bool fits =
        extend(cap_count_ > 0 ? caps_[0] : no_position, first_bits(fragment_count_), ends, allowed);
    meter.spend(4 + tries_);
    return fits;
  }

 private:
  // `ends` has the positions where an odd number of the ends ahead are.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than there are fragments.
  bool extend(Position from, Mask unvisited, Mask ends, Length allowed) {
    // With nothing left to visit, the matching that let the search in was exact.
    if (unvisited == 0 || tries_ > tuning::most_tour_tries) return true;
    for (Mask choices = unvisited; choices != 0;) {
      const unsigned index = take_lowest(choices);
      for (const unsigned side : {0U, 1U}) {
        ++tries_;
        const Position entry = fragments_[index][side];
        const Position exit = fragments_[index][1 - side];
        const Length distance = from == no_position ? 0 : matchings_->distance(from, entry);
        if (distance > allowed) continue;
        const Mask open = ends ^ bit(entry);
        if (distance + matchings_->cheapest(open, cap_count_ == 2 ? 0 : 1) <= allowed &&
            extend(exit, unvisited ^ bit(index), open ^ bit(exit), allowed - distance)) {
          return true;
        }
      }
    }
    return false;
  }

  std::array<std::array<Position, 2>, mask_size> fragments_{};
  unsigned fragment_count_ = 0;
  std::array<Position, 2> caps_{};
  unsigned cap_count_ = 0;

  MatchingBound* matchings_ = nullptr;
  unsigned tries_ = 0;
};

}  // namespace stpaths::frontier
