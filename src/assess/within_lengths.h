// Assessment under length limits, where blocks no longer multiply and pathAssess does not apply.
#pragma once

#include "count/engine.h"
#include "support/meter.h"
#include "support/tally.h"

namespace stpaths {

// Raises the tally until it reaches its threshold, or settles it. The task's ends differ.
void assess_within_lengths(const Task& task, Length shortest, Tally& tally, Meter& meter);

}  // namespace stpaths
