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
  // Whether to count small blocks instead of expanding them as the paper does, and to give the
  // exact engines turns.
  bool counts_exactly;
  Budget budget;
};

// Raises the tally until it reaches its threshold, or settles it. A step is one expansion.
// The source must differ from the target.
void path_assess(const Instance& instance, const PathAssessOptions& options, Tally& tally,
                 Meter& meter);

}  // namespace stpaths
