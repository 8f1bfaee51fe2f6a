// The rest of a path pairs up the open ends of a state, so it is at least as long as their cheapest
// matching. Many states have their ends at the same sites, and share the work.
#pragma once

#include "count/frontier/gaps.h"
#include "support/key_index.h"

namespace stpaths {

class Matchings {
 public:
  Matchings(const Gaps& gaps, Meter& meter) : gaps_(gaps), meter_(meter) {}

  [[nodiscard]] Length gap(Site first, Site second) const { return gaps_.between(first, second); }

  // In half edges. Up to `spare` of the ends, at most 2, may stay single.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than there are sites.
  Length cheapest(Mask ends, unsigned spare) {
    const Word key = ends | Word{spare} << most_sites;
    const Recent& recent = recent_[place_of(key)];
    return recent.key == key ? recent.cost : look_up(key);
  }

 private:
  struct Recent {
    Word key = 0;
    Length cost = 0;
  };

  [[nodiscard]] std::size_t place_of(Word key) const { return mixed(key) >> shift_; }
  Length look_up(Word key);
  Length work_out(Mask ends, unsigned spare);

  const Gaps& gaps_;
  Meter& meter_;
  KeyIndex<1> index_;
  std::vector<Length> costs_;
  // The latest answers, found without a search.
  std::vector<Recent> recent_ = std::vector<Recent>(16);
  unsigned shift_ = 60;
};

}  // namespace stpaths
