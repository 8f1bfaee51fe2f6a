#pragma once

#include <vector>

#include "graph/arcs.h"
#include "graph/distances.h"
#include "graph/network.h"
#include "reduce/prune.h"

namespace stpaths::estimation {

// Where walks run, and which of them count. The source and the target differ.
struct SamplingGraph {
  SamplingGraph(const Instance& instance, Length min_length, Length max_length, Meter& meter);

  [[nodiscard]] const Graph& graph() const { return network.forward; }
  [[nodiscard]] bool limited() const { return longest + 1 < graph().vertex_count(); }

  // The logarithm of the number of paths that the arc to this neighbour stands for.
  [[nodiscard]] double log_ways(Vertex tail, Vertex place) const {
    return log_ways_by_arc.empty() ? 0 : log_ways_by_arc[first_arc(graph(), tail) + place];
  }

  Network network;
  Vertex source;
  Vertex target;
  Length shortest;
  Length longest;
  Buffer<Length> to_target;
  std::vector<double> log_ways_by_arc;  // Empty if each arc is one way.
};

// For paths of any length. Each part that is built in series and in parallel becomes one arc, so
// that its paths are counted rather than sampled.
SamplingGraph contracted_sampling_graph(const Instance& instance, Meter& meter);

}  // namespace stpaths::estimation
