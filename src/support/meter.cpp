#include "support/meter.h"

#include "stpaths/error.h"

namespace stpaths {

void check_budget(const Budget& budget) {
  if (budget.stop_requested != nullptr && budget.stop_requested->load(std::memory_order_relaxed)) {
    throw Stopped(StopReason::request);
  }
  if (budget.deadline && Budget::Clock::now() >= *budget.deadline) {
    throw Stopped(StopReason::timeout);
  }
}

}  // namespace stpaths
