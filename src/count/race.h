// No method wins everywhere, and no cheap test says which will. So the engines take turns, and the
// better an engine's forecast, the larger its share. None is ever shut out, so a forecast that
// proves wrong costs a bounded factor.
#pragma once

#include "count/engine.h"

namespace stpaths {

SizedTask with_counters(Task task);

// Among the engines that the task's algorithm allows.
std::unique_ptr<Engine> make_race(const Task& task);

inline constexpr Work largest_allowance = 1 << 26;

// What an engine that has done `spent` should be allowed next.
Work next_allowance(Work spent);

}  // namespace stpaths
