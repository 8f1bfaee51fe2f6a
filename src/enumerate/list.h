#pragma once

#include "stpaths/paths.h"

namespace stpaths {

// list_paths() for a caller that buffers: `pulse` is called every few milliseconds of work, whether
// or not paths are being found.
void list_paths(const Graph& graph, const PathQuery& query, const PathVisitor& visit,
                const Budget& budget, const std::function<void()>& pulse);

}  // namespace stpaths
