// A program with all that its threads need to run it.
#pragma once

#include <map>

#include "count/frontier/gaps.h"
#include "count/frontier/outline.h"
#include "count/frontier/series.h"
#include "count/frontier/state.h"

namespace stpaths {

// What a choice multiplies a series by.
struct Factor {
  Length length = 0;
  std::int64_t times = 1;
  const OwnedSeries* series = nullptr;

  // At most one of the two has a series.
  [[nodiscard]] Factor operator*(Factor other) const {
    return {length + other.length, times * other.times, series != nullptr ? series : other.series};
  }
};

struct Script {
  Script(const SizedTask& task, const Outline& outline, Program compiled, Meter& meter);

  Program program;
  Layout layout;
  SeriesRing ring;
  bool directed;
  bool all_pairs;
  Length unit;
  Length longest;
  std::vector<Gaps> gaps;       // By pass. Empty without a limit.
  std::vector<Factor> factors;  // By weight.

 private:
  std::map<Skeleton::WeightId, OwnedSeries> series_;
};

// The ways to put `inner` fragments that lie wholly in a clique, and any of its `spare` unused
// members, into `gaps` of its edges. Each that goes in adds an edge, and a place for the next.
ByLength ways_to_absorb(unsigned gaps, unsigned inner, unsigned spare, Length unit, Length limit);

}  // namespace stpaths
