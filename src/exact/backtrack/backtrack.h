// Backtracking counts the paths by length. It suits small graphs, many twins, and limits near the
// shortest distance, and it fits any amount of memory.
//
// A depth-first search extends a prefix, prunes what is left of the graph, and caches its count. A
// subproblem is its two ends, its limit and a bit for each usable vertex. Threads share the cache,
// and take subtrees from one agenda.
//
// After R. Kiesel and M. Hecher, "TL;DC: Too Long; Didn't Count", ICGCA 2023.
#pragma once

#include "exact/engine.h"

namespace stpaths {

std::unique_ptr<Engine> make_backtrack(const Problem& problem);

}  // namespace stpaths
