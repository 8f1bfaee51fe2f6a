// The one form of the k-path problem that the colouring methods solve.
#pragma once

#include <vector>

#include "graph/arcs.h"
#include "problem/problem.h"

namespace stpaths::estimation {

// A method that grows paths from every vertex finds an undirected one from both its ends.
inline unsigned times_each_is_found(const Problem& problem) {
  return problem.ends() || problem.graph().directed() ? 1 : 2;
}

// Given ends are taken out of the graph, so that they need no colours.
struct ColoringInput {
  // The problem's minimum length is the length of the paths.
  ColoringInput(const Problem& problem, Meter& meter);

  // Of one pass over the graph.
  [[nodiscard]] double pass_work() const {
    return static_cast<double>(arc_count(graph) + 2 * EdgeIndex{graph.vertex_count()});
  }

  Graph graph;
  Vertex vertices;  // On each path.
  std::vector<bool> may_start;
  std::vector<bool> may_end;
  unsigned times_found;  // Each path.
};

}  // namespace stpaths::estimation
