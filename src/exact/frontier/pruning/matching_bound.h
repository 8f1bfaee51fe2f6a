// The rest of a path pairs up the open ends of a state, so it is at least as long as their cheapest
// matching. Many states have their ends at the same positions, and share the work.
#pragma once

#include "exact/frontier/pruning/frontier_distances.h"
#include "support/key_index.h"

namespace stpaths::frontier {

class MatchingBound {
 public:
  MatchingBound(const FrontierDistances& distances, Meter& meter)
      : distances_(distances), meter_(meter) {}

  [[nodiscard]] Length distance(Position first, Position second) const {
    return distances_.between(first, second);
  }

  // In half edges. Up to `spare` of the ends, at most 2, may stay single.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than there are positions.
  Length cheapest(Mask ends, unsigned spare) {
    const Word key = ends | Word{spare} << most_positions;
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

  const FrontierDistances& distances_;
  Meter& meter_;
  KeyIndex<1> index_;
  std::vector<Length> costs_;
  // The latest answers, found without a search.
  std::vector<Recent> recent_ = std::vector<Recent>(16);
  unsigned shift_ = 60;
};

}  // namespace stpaths::frontier
