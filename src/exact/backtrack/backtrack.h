// Backtracking with a cache, after Kiesel and Hecher, "TL;DC: Too long; didn't count" (2023). It
// suits small graphs, many twins, and limits near the shortest distance, and it fits any amount of
// memory.
#pragma once

#include "count/engine.h"

namespace stpaths {

std::unique_ptr<Engine> make_backtrack(const SizedTask& task);

}  // namespace stpaths
