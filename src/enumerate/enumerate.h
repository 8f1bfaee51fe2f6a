// The baselines: algorithms that find paths one at a time. Each stops when the tally reaches its
// threshold, or settles it. The source must differ from the target.
#pragma once

#include "reduce/prune.h"
#include "stpaths/paths.h"
#include "support/tally.h"

namespace stpaths {

// It honours the length limits. The others cannot: blocking a vertex is wrong under a limit.
void enumerate_exhaustive(const Instance& instance, const Constraints& lengths, Tally& tally,
                          Meter& meter);
void enumerate_johnson(const Instance& instance, Tally& tally, Meter& meter);
void enumerate_classic_bcc(const Instance& instance, Tally& tally, Meter& meter);

}  // namespace stpaths
