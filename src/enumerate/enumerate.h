// The baselines: algorithms that find paths one at a time. Each stops when the tally reaches its
// threshold, or settles it. The source must differ from the target.
#pragma once

#include "schedule/tally.h"

namespace stpaths {

// It honours the length limits. The others cannot: blocking a vertex is wrong under a limit.
void enumerate_exhaustive(const Problem& problem, Tally& tally);
void enumerate_johnson(const Problem& problem, Tally& tally);
void enumerate_classic_bcc(const Problem& problem, Tally& tally);

}  // namespace stpaths
