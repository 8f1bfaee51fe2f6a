// An orientation bound that looks at only as much of the graph as the threshold needs.
#pragma once

#include "schedule/tally.h"

namespace stpaths {

// Raises the tally, or settles it at 0 if there is no path. It ignores limits on the length, stops
// at the threshold, and gives up long before it has cost as much as the blocks of a large graph.
void probe(const Problem& problem, Tally& tally);

}  // namespace stpaths
