#include "count/frontier/tour.h"

namespace stpaths {
namespace {

constexpr unsigned most_tries = 400;

}  // namespace

bool Tour::may_fit(Length allowed, Matchings& matchings, Meter& meter) {
  if (fragment_count_ == 0 || fragment_count_ == fragments_.size()) return true;
  matchings_ = &matchings;
  tries_ = 0;
  Mask ends = cap_count_ == 2 ? bit(caps_[1]) : 0;
  for (unsigned index = 0; index < fragment_count_; ++index) {
    ends ^= bit(fragments_[index][0]) ^ bit(fragments_[index][1]);
  }
  const bool fits =
      extend(cap_count_ > 0 ? caps_[0] : no_site, first_bits(fragment_count_), ends, allowed);
  meter.spend(4 + tries_);
  return fits;
}

// `ends` has the sites where an odd number of the ends ahead are.
// NOLINTNEXTLINE(misc-no-recursion): no deeper than there are fragments.
bool Tour::extend(Site from, Mask unvisited, Mask ends, Length allowed) {
  // With nothing left to visit, the matching that let the search in was exact.
  if (unvisited == 0 || tries_ > most_tries) return true;
  for (Mask choices = unvisited; choices != 0;) {
    const unsigned index = take_lowest(choices);
    for (const unsigned side : {0U, 1U}) {
      ++tries_;
      const Site entry = fragments_[index][side];
      const Site exit = fragments_[index][1 - side];
      const Length gap = from == no_site ? 0 : matchings_->gap(from, entry);
      if (gap > allowed) continue;
      const Mask open = ends ^ bit(entry);
      if (gap + matchings_->cheapest(open, cap_count_ == 2 ? 0 : 1) <= allowed &&
          extend(exit, unvisited ^ bit(index), open ^ bit(exit), allowed - gap)) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace stpaths
