#include "exact/frontier/pruning/matching_bound.h"

namespace stpaths::frontier {

// NOLINTBEGIN(misc-no-recursion): no deeper than there are positions.

Length MatchingBound::look_up(Word key) {
  std::optional<std::uint32_t> number = index_.find(&key);
  if (!number) {
    const Length cost =
        work_out(key & first_bits(most_positions), static_cast<unsigned>(key >> most_positions));
    number = index_.insert(&key).number;
    costs_.push_back(cost);
    if (costs_.size() > recent_.size() / 2 && recent_.size() < 1 << 12) {
      recent_.assign(4 * recent_.size(), {});
      shift_ -= 2;
    }
  }
  meter_.spend(1);
  return (recent_[place_of(key)] = {key, costs_[*number]}).cost;
}

Length MatchingBound::work_out(Mask ends, unsigned spare) {
  if (ends == 0) return 0;
  meter_.spend(8 + size_of(ends));
  const Position first = take_lowest(ends);
  Length best = spare > 0 ? cheapest(ends, spare - 1) : FrontierDistances::far;
  for (Mask partners = ends; partners != 0;) {
    const Position partner = take_lowest(partners);
    if (distance(first, partner) >= best) continue;
    best = std::min(best, distance(first, partner) + cheapest(ends ^ bit(partner), spare));
  }
  return best;
}

// NOLINTEND(misc-no-recursion)

}  // namespace stpaths::frontier
