// Numbers the paths of a task from 0, in some fixed order, and finds them by number. A uniform
// number then gives a uniform path.
#pragma once

#include <functional>
#include <span>

#include "count/engine.h"

namespace stpaths {

class Ranking {
 public:
  // Is given a path, and returns whether to go on.
  using Visitor = std::function<bool(std::vector<Vertex> path)>;

  virtual ~Ranking() = default;

  // Visits the paths in the order of `ranks`, and returns false if that was cut short.
  virtual bool visit(std::span<const Count> ranks, const Visitor& visitor) = 0;
};

// Keeps every table of a frontier search, and goes back through them. Throws Unfit if that takes
// more than the allowance.
std::unique_ptr<Ranking> rank_by_frontier(const Task& task, Work allowance);

// A directed graph whose strong components are no larger than this is quick to rank by counting.
inline constexpr Vertex largest_swept_knot = 64;

// Goes from the source, counting the paths that each possible step leaves. It serves every task
// that can be counted, at the price of several counts for each path.
std::unique_ptr<Ranking> rank_by_counting(const Task& task);

}  // namespace stpaths
