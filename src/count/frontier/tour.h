// The rest of a path must run through all of a state's fragments, one after another. A matching of
// their ends may close cycles instead, so this bound is the sharper one.
#pragma once

#include <array>

#include "count/frontier/matching.h"

namespace stpaths {

class Tour {
 public:
  void clear() { fragment_count_ = cap_count_ = 0; }

  // The path's first or last fragment ends here. Where there is none, the path may end anywhere.
  void add_cap(Site site) { caps_[cap_count_++] = site; }

  void add_fragment(Site first, Site second) {
    if (fragment_count_ < fragments_.size()) fragments_[fragment_count_++] = {first, second};
  }

  // False only if every tour is longer than that many half edges. A long search gives up.
  bool may_fit(Length allowed, Matchings& matchings, Meter& meter);

 private:
  bool extend(Site from, Mask unvisited, Mask ends, Length allowed);

  std::array<std::array<Site, 2>, mask_size> fragments_{};
  unsigned fragment_count_ = 0;
  std::array<Site, 2> caps_{};
  unsigned cap_count_ = 0;

  Matchings* matchings_ = nullptr;
  unsigned tries_ = 0;
};

}  // namespace stpaths
