// Fork and join.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "stpaths/budget.h"

namespace stpaths {

// How many threads the budget allows.
unsigned thread_count(const Budget& budget);

// The same, but no more than `work` units (about one edge each) repay.
unsigned thread_count(const Budget& budget, std::uint64_t work);

// Calls task(index, worker) for each index below `tasks`, with worker below `workers`, checking the
// budget before each. The first exception ends the loop and is rethrown.
void parallel_for(std::size_t tasks, unsigned workers, const Budget& budget,
                  const std::function<void(std::size_t index, unsigned worker)>& task);

}  // namespace stpaths
