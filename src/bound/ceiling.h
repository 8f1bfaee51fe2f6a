// Upper bounds on the number of paths.
#pragma once

#include <optional>

#include "stpaths/graph.h"
#include "support/length_polynomial.h"
#include "support/meter.h"

namespace stpaths {

// At least the number of simple paths of up to `limit` edges between `ends`, or else between all
// pairs, counted in each direction. It looks no further once it is down to `enough`.
Count path_ceiling(const Graph& graph, std::optional<Edge> ends, Length limit, const Count& enough,
                   Meter& meter);

}  // namespace stpaths
