// pathAssess: Punzi, Conte, Grossi and Marino, "An efficient algorithm for assessing the number of
// st-paths in large graphs", SDM 2023, Algorithms 1 and 2, extended to directed graphs.
#pragma once

#include "reduce/prune.h"
#include "stpaths/assess.h"
#include "support/tally.h"

namespace stpaths {

struct PathAssessOptions {
  Bound bound;
  Strategy strategy;
  std::uint64_t seed;
  // Whether to count what is small or nearly acyclic, instead of expanding it as the paper does.
  bool counts_exactly;
};

// Raises the tally until it reaches its threshold, or settles it. A step is one expansion.
// The source must differ from the target.
void path_assess(const Instance& instance, const PathAssessOptions& options, Tally& tally,
                 Meter& meter);

}  // namespace stpaths
