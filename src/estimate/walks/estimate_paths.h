#pragma once

#include "stpaths/estimate.h"

namespace stpaths::estimation {

// The public estimate_paths, with an interval of any confidence.
Estimation estimate_by_walks(const Graph& graph, const EstimateQuery& query, double confidence,
                             const Budget& budget);

}  // namespace stpaths::estimation
