// The storage behind Graph.
#pragma once

#include "stpaths/graph.h"
#include "support/buffer.h"

namespace stpaths {

// The top bit of a vertex is free for algorithms to use.
inline constexpr Vertex vertex_limit = Vertex{1} << 31;
inline constexpr Vertex no_vertex = ~Vertex{0};

// The neighbours of v are heads[offsets[v]] up to heads[offsets[v + 1]], in no particular order.
// An undirected edge stands in both of its rows.
struct Graph::Rows {
  Buffer<EdgeIndex> offsets;
  Buffer<Vertex> heads;
};

// 0, 1, ..., count - 1.
Buffer<Vertex> all_vertices(Vertex count);

}  // namespace stpaths
