#pragma once

#include <gtest/gtest.h>

#include <span>

#include "common/graphs.h"

namespace stpaths::testing {

// Calls check(instance, meter) on seeded random instances whose ends differ, until one fails.
template <class Check>
void for_random_instances(std::uint64_t seeds, Check check,
                          std::span<const Direction> directions = both_directions) {
  Meter meter({});
  for (const Direction direction : directions) {
    for (std::uint64_t seed = 0; seed < seeds && !::testing::Test::HasFailure(); ++seed) {
      const Instance instance = random_instance(seed, direction);
      SCOPED_TRACE("seed " + std::to_string(seed) +
                   (instance.graph.directed() ? ", directed" : ""));
      if (instance.source != instance.target) check(instance, meter);
    }
  }
}

inline constexpr std::array undirected_only = {Direction::undirected};
inline constexpr std::array directed_only = {Direction::directed};

}  // namespace stpaths::testing
