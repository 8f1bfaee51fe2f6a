#include "count/frontier/matching.h"

namespace stpaths {

// NOLINTNEXTLINE(misc-no-recursion): no deeper than there are sites.
Length Matchings::work_out(Mask ends, unsigned spare, Meter& meter) {
  const Word key = ends | Word{spare} << most_sites;
  Length best = ends == 0 ? 0 : Gaps::far;
  if (ends != 0) {
    meter.spend(8 + size_of(ends));
    const Site first = take_lowest(ends);
    if (spare > 0) best = cheapest(ends, spare - 1, meter);
    for (Mask partners = ends; partners != 0;) {
      const Site partner = take_lowest(partners);
      const Length gap = gaps_.between(first, partner);
      if (gap < best) best = std::min(best, gap + cheapest(ends ^ bit(partner), spare, meter));
    }
  }
  index_.insert(&key);
  return costs_.emplace_back(best);
}

}  // namespace stpaths
