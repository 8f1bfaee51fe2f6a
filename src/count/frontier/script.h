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
  std::uint32_t ops_taken = 0;  // The links that were used, by their places in the pass.
  std::int64_t times = 1;
  const OwnedSeries* series = nullptr;

  // At most one of the two has a series.
  Factor& operator*=(const Factor& other) {
    length += other.length;
    ops_taken |= other.ops_taken;
    times *= other.times;
    if (other.series != nullptr) series = other.series;
    return *this;
  }
};

struct Script {
  Script(const SizedTask& task, const Outline& outline, Program compiled, Meter& meter);
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;
  ~Script() = default;

  // Whether a path can have the ends that Layout::stops() holds.
  [[nodiscard]] bool allows_stops(unsigned stops) const {
    return directed ? (stops & ~(1U + Layout::a_finish)) == 0 : stops <= 2;
  }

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

}  // namespace stpaths
