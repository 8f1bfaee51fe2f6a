// Frontier search that keeps only its heaviest states. What it counts are real paths, so the result
// is a lower bound, and a close one on graphs that are only a little too wide to count.
#pragma once

#include "count/frontier/planner.h"

namespace stpaths {

class Beam {
 public:
  Beam(SizedTask task, Meter& meter);

  // The paths found with that many states. Throws Unfit if the graph is far too wide.
  ByLength search(std::size_t states);

  // About what search() costs.
  static double work_for(const Graph& graph, std::size_t states) {
    return static_cast<double>(graph.edge_count()) * (300 + 8 * static_cast<double>(states));
  }

 private:
  SizedTask task_;
  Meter& meter_;
  Outline outline_;
  std::unique_ptr<Planner> planner_;
};

}  // namespace stpaths
