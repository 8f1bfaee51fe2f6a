#include "support/meter.h"

namespace stpaths {

void check_budget(const Budget& budget) {
  if (budget.stop_requested != nullptr && budget.stop_requested->load(std::memory_order_relaxed)) {
    throw Stopped(StopReason::request);
  }
  if (budget.deadline && Budget::Clock::now() >= *budget.deadline) {
    throw Stopped(StopReason::timeout);
  }
}

std::optional<StopReason> run_until_stopped(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Stopped& stop) {
    return stop.reason();
  } catch (const std::bad_alloc&) {
    return StopReason::memory;
  }
}

}  // namespace stpaths
