#pragma once

#include "stpaths/graph.h"
#include "support/buffer.h"
#include "support/meter.h"

namespace stpaths {

// The vertices of a short simple path between two different vertices; empty if there is none.
Buffer<Vertex> find_path(const Graph& graph, Vertex source, Vertex target, Meter& meter);

}  // namespace stpaths
