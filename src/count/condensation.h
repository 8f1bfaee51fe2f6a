// A simple path crosses each strong component at most once, so the sweep of an acyclic graph works
// on the graph of components, given the number of ways between two vertices of each. Citation
// networks are like this: acyclic but for a few small knots.
#pragma once

#include <optional>

#include "reduce/prune.h"
#include "stpaths/count.h"

namespace stpaths {

// Gives up, within about a tenth of a second, if the components hold too many paths to list.
std::optional<Count> count_over_components(const Instance& instance, Meter& meter);

}  // namespace stpaths
