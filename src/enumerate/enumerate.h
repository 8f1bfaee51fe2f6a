// The baselines: algorithms that find paths one at a time. Each stops when the tally reaches its
// threshold, or settles it. The source must differ from the target.
#pragma once

#include "reduce/prune.h"
#include "support/tally.h"

namespace stpaths {

void enumerate_exhaustive(const Instance& instance, Tally& tally, Meter& meter);
void enumerate_johnson(const Instance& instance, Tally& tally, Meter& meter);
void enumerate_classic_bcc(const Instance& instance, Tally& tally, Meter& meter);

}  // namespace stpaths
