// An orientation bound that looks at only as much of the graph as the threshold needs.
#pragma once

#include "reduce/prune.h"
#include "support/rounded_down.h"

namespace stpaths {

// A lower bound on the number of paths, which is 0 only if there are none. It stops growing at
// `goal`, and gives up long before it has cost as much as finding the blocks of a large graph.
RoundedDown probe(const Instance& instance, RoundedDown goal, Meter& meter);

}  // namespace stpaths
