// The choice that `auto` makes.
#pragma once

#include "problem/problem.h"
#include "stpaths/estimate.h"
#include "support/meter.h"

namespace stpaths::estimation {

// In each, the problem's minimum length is the length of the paths.

// The exact counter has the first turn, and goes on for as long as the cheapest method with a proof
// would take. If none is affordable either, guided walks give an empirical interval.
Estimation estimate_cheaply(const Problem& problem, const KPathsQuery& query, Meter& meter);

Estimation estimate_without_proof(const Problem& problem, const KPathsQuery& query, Meter& meter);

}  // namespace stpaths::estimation
