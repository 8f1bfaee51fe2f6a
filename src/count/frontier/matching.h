// Length-based pruning. The rest of a path pairs up the open ends of a state, so it is at least as
// long as their cheapest matching. Many states have their ends at the same sites, and share the
// work.
#pragma once

#include "count/frontier/gaps.h"
#include "support/key_index.h"

namespace stpaths {

class Matchings {
 public:
  explicit Matchings(const Gaps& gaps) : gaps_(gaps) {}

  // In half edges. Up to `spare` of the ends, at most 2, may stay single.
  Length cheapest(Mask ends, unsigned spare, Meter& meter) {
    const Word key = ends | Word{spare} << most_sites;
    const auto known = index_.find(&key);
    return known ? costs_[*known] : work_out(ends, spare, meter);
  }

 private:
  Length work_out(Mask ends, unsigned spare, Meter& meter);

  const Gaps& gaps_;
  KeyIndex<1> index_;
  std::vector<Length> costs_;
};

}  // namespace stpaths
