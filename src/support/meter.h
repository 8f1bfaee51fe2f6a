// Keeps long loops inside their budget.
#pragma once

#include <cstdint>
#include <functional>

#include "stpaths/budget.h"
#include "stpaths/error.h"

namespace stpaths {

// Throws Stopped if the budget has ended.
void check_budget(const Budget& budget);

// Calls `work`, and says why it stopped if the budget or the memory ran out.
std::optional<StopReason> run_until_stopped(const std::function<void()>& work);

// What fill(result) has made of a result, which says why if that was stopped.
template <class Result, class Fill>
Result filled_until_stopped(Fill fill) {
  Result result;
  if (const auto reason = run_until_stopped([&] { fill(result); })) result.stopped = reason;
  return result;
}

// Looks at the clock only once in many units of work, a unit being about one edge. One per thread.
class Meter {
 public:
  explicit Meter(const Budget& budget) : budget_(budget) {}

  void spend(std::uint64_t work) {
    spent_ += work;
    if (spent_ < next_check_) return;
    next_check_ = spent_ + work_between_checks;
    check_budget(budget_);
  }

  [[nodiscard]] std::uint64_t spent() const { return spent_; }

 private:
  static constexpr std::uint64_t work_between_checks = 1 << 16;

  Budget budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = work_between_checks;
};

}  // namespace stpaths
