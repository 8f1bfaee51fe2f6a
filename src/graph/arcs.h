// Numbers the arcs row by row, for tables with an entry an arc. An undirected edge is two arcs.
#pragma once

#include "stpaths/graph.h"

namespace stpaths {

inline EdgeIndex arc_count(const Graph& graph) {
  return graph.edge_count() * (graph.directed() ? 1 : 2);
}

inline EdgeIndex first_arc(const Graph& graph, Vertex tail) {
  return static_cast<EdgeIndex>(graph.neighbours(tail).data() - graph.neighbours(0).data());
}

}  // namespace stpaths
