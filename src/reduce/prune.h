// From a query to a smaller one with the same paths.
#pragma once

#include "graph/blocks.h"
#include "stpaths/graph.h"
#include "support/buffer.h"
#include "support/meter.h"

namespace stpaths {

struct Instance {
  Graph graph;
  Vertex source = 0;
  Vertex target = 0;
};

enum class PruneMethod {
  automatic,  // All of the below, and no arcs into the source or out of the target.
  scope,      // The subgraph induced by Chehreghani's scope.
  beads,      // The subgraph induced by the bead string, ignoring direction.
};

// Has no vertices if the method finds that there is no path.
struct Pruned : Instance {
  Buffer<Vertex> original{};  // The input's number for each vertex, ascending.
};

Pruned prune(const Instance& instance, PruneMethod method, Meter& meter);

// The vertices of each bead in turn, its entry first and its exit last. The ends differ.
std::vector<Buffer<Vertex>> bead_vertices(const Instance& instance, Meter& meter);

// The subgraph induced by a bead string that is already known.
Pruned prune(const Instance& instance, std::span<const Block> beads, Meter& meter);

}  // namespace stpaths
