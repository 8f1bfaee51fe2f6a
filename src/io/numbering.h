#pragma once

#include <optional>

#include "graph/names.h"
#include "io/raw_edges.h"
#include "stpaths/budget.h"

namespace stpaths {

// Consecutive ids that a file declares to be its vertices, whether or not they have edges.
struct IdRange {
  Label first;
  Vertex count;
};

// Replaces each label in `edges` by its vertex, and returns the names. With `declared`, every label
// must lie in that range.
VertexNames::Table number_vertices(RawEdges& edges, std::optional<IdRange> declared,
                                   const Budget& budget);

}  // namespace stpaths
