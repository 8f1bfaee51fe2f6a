#pragma once

#include <vector>

#include "problem/problem.h"

namespace stpaths::estimation {

// A problem as the threads of a sampler read it, with logarithms for its multiplicities.
struct SamplingGraph {
  explicit SamplingGraph(const Problem& problem);

  [[nodiscard]] const Graph& graph() const { return network.forward; }
  [[nodiscard]] bool limited() const { return longest + 1 < graph().vertex_count(); }

  // The logarithm of the number of paths that the arc to this neighbour stands for.
  [[nodiscard]] double log_ways(Vertex tail, Vertex place) const {
    return log_ways_by_arc.empty() ? 0 : log_ways_by_arc[first_arc(graph(), tail) + place];
  }

  BidirectionalGraph network;
  Vertex source;
  Vertex target;
  Length shortest;
  Length longest;
  Buffer<Length> to_target;
  std::vector<double> log_ways_by_arc;  // Empty if each arc is one way.
};

}  // namespace stpaths::estimation
