#include "count/frontier/matching.h"

namespace stpaths {

// NOLINTBEGIN(misc-no-recursion): no deeper than there are sites.

Length Matchings::look_up(Word key) {
  std::optional<std::uint32_t> number = index_.find(&key);
  if (!number) {
    const Length cost =
        work_out(key & first_bits(most_sites), static_cast<unsigned>(key >> most_sites));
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

Length Matchings::work_out(Mask ends, unsigned spare) {
  if (ends == 0) return 0;
  meter_.spend(8 + size_of(ends));
  const Site first = take_lowest(ends);
  Length best = spare > 0 ? cheapest(ends, spare - 1) : Gaps::far;
  for (Mask partners = ends; partners != 0;) {
    const Site partner = take_lowest(partners);
    if (gap(first, partner) >= best) continue;
    best = std::min(best, gap(first, partner) + cheapest(ends ^ bit(partner), spare));
  }
  return best;
}

// NOLINTEND(misc-no-recursion)

}  // namespace stpaths
