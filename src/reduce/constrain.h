// What a query's constraints take out of the graph.
#pragma once

#include <span>

#include "reduce/prune.h"
#include "stpaths/paths.h"
#include "support/length_polynomial.h"

namespace stpaths {

// Throws Error for a vertex that the graph lacks.
void check_vertices(const Graph& graph, std::optional<Edge> ends, const Constraints& constraints);

// The same vertices, of which the avoided ones have lost their edges.
Graph avoiding(const Graph& graph, std::span<const Vertex> avoided, Meter& meter);

// Without the vertices and edges that lie on no walk of at most `limit` edges from the source to
// the target, which differ. Has no vertices if there is no such walk.
Pruned within_reach(const Instance& instance, Length limit, Meter& meter);

}  // namespace stpaths
