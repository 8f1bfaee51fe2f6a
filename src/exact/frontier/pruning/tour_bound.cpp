#include "exact/frontier/pruning/tour_bound.h"

namespace stpaths::frontier {
namespace {

constexpr unsigned most_tries = 400;

}  // namespace

bool TourBound::may_fit(Length allowed, MatchingBound& matchings, Meter& meter) {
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

// `ends` has the positions where an odd number of the ends ahead are.
// NOLINTNEXTLINE(misc-no-recursion): no deeper than there are fragments.
bool TourBound::extend(Position from, Mask unvisited, Mask ends, Length allowed) {
  // With nothing left to visit, the matching that let the search in was exact.
  if (unvisited == 0 || tries_ > most_tries) return true;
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

}  // namespace stpaths::frontier
