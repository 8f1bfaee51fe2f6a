#pragma once

#include "problem/problem.h"

namespace stpaths {

// Visits each path of a reduced problem, in the input's numbers. For a caller that buffers, `pulse`
// is called every few milliseconds of work, whether or not paths are being found.
void list_paths(const Problem& problem, const PathVisitor& visit,
                const std::function<void()>& pulse = {});

}  // namespace stpaths
