// Edges in, simple graph out, on all cores.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "stpaths/budget.h"
#include "stpaths/graph.h"

namespace stpaths {

struct EdgeBatch {
  std::span<const Edge> edges;
  // Released as soon as the edges are placed, so input and graph never both exist in full.
  std::shared_ptr<void> storage;
};

struct BuiltGraph {
  Graph graph;
  Dropped dropped;
};

// Each row keeps the order of the input, however many threads run.
BuiltGraph build_graph(Vertex vertex_count, std::vector<EdgeBatch> batches, Direction direction,
                       const Budget& budget);

}  // namespace stpaths
