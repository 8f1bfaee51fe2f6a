// A quick upper bound on the number of paths, which says how wide the exact engines' counters must
// be.
#pragma once

#include <optional>

#include "stpaths/graph.h"
#include "support/by_length.h"
#include "support/meter.h"

namespace stpaths {

// At least the number of simple paths of up to `limit` edges between `ends`, or else between all
// pairs, counted in each direction.
Count path_ceiling(const Graph& graph, std::optional<Edge> ends, Length limit, Meter& meter);

}  // namespace stpaths
