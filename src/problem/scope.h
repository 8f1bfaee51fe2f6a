// Scope pruning: Chehreghani, "Effectively counting s-t simple paths in directed graphs", 4.1.
#pragma once

#include <span>

#include "graph/vertex_set.h"
#include "support/meter.h"

namespace stpaths {

// A vertex is in scope if a start reaches it without passing the target, and it reaches the target.
// The paper's second search must not pass the source either: for that, leave the source out of
// `vertices` and start from its neighbours.
class ScopeFinder {
 public:
  ScopeFinder(Vertex vertex_count, Meter& meter);

  // Searches only `vertices`, which exclude the target, moves those in scope to their front and
  // returns them. Starts that are not among the vertices are ignored.
  std::span<Vertex> narrow(const Graph& forward, const Graph& backward, std::span<Vertex> vertices,
                           std::span<const Vertex> starts, Vertex target);

 private:
  std::span<Vertex> keep_reached(const Graph& graph, std::span<Vertex> vertices,
                                 std::span<const Vertex> starts);

  Meter& meter_;
  VertexSet unreached_;
  Buffer<Vertex> queue_;
};

}  // namespace stpaths
