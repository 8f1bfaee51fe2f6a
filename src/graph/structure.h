// The figures that describe how a graph hangs together.
#pragma once

#include <optional>

#include "stpaths/budget.h"
#include "stpaths/graph.h"

namespace stpaths {

struct StrongSummary {
  Vertex count = 0;
  Vertex largest = 0;
};

// All but the strong components ignore direction.
struct Structure {
  Vertex components = 0;
  Vertex blocks = 0;
  Vertex bridges = 0;
  Vertex articulation_points = 0;
  Vertex largest_block_vertices = 0;
  EdgeIndex largest_block_edges = 0;
  std::optional<StrongSummary> strong;  // For directed graphs.
};

Structure analyze_structure(const Graph& graph, const Budget& budget);

}  // namespace stpaths
