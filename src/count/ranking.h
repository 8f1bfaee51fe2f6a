// Numbers the paths of a task from 0, in some fixed order, and finds them by number. A uniform
// number then gives a uniform path.
#pragma once

#include <span>

#include "count/engine.h"
#include "graph/strong_components.h"

namespace stpaths {

using Path = std::vector<Vertex>;

class Ranking {
 public:
  virtual ~Ranking() = default;
  virtual std::vector<Path> paths_at(std::span<const Count> ranks) = 0;
};

// Keeps every table of a frontier search, and goes back through them. Throws Unfit if that takes
// more than the allowance.
std::unique_ptr<Ranking> rank_by_frontier(const Task& task, Work allowance);

// Then one sweep does most of the counting below.
inline bool is_nearly_acyclic(const StrongComponents& components) {
  return components.largest_size() <= 64 && components.largest_size() < components.count();
}

// Goes from the source, counting the paths that each possible step leaves. It serves every task
// that can be counted, at the price of several counts for each path.
std::unique_ptr<Ranking> rank_by_counting(const Task& task);

}  // namespace stpaths
