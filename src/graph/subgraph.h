#pragma once

#include <span>

#include "stpaths/graph.h"
#include "support/buffer.h"
#include "support/meter.h"

namespace stpaths {

// Copies induced subgraphs, in time that depends only on the rows that it reads.
class SubgraphCopier {
 public:
  SubgraphCopier(Vertex vertex_count, Meter& meter);

  // Vertex i of the result is vertices[i].
  Graph copy(const Graph& graph, std::span<const Vertex> vertices);

 private:
  Buffer<Vertex> new_number_;  // no_vertex between calls.
  Meter& meter_;
};

// The sum of the vertices' degrees: what it costs to search them.
EdgeIndex volume(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace stpaths
