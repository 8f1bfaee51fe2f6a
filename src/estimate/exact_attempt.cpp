#include "estimate/exact_attempt.h"

#include "count/race.h"
#include "estimate/statistics.h"

namespace stpaths::estimation {

ExactAttempt::ExactAttempt(const Task& task) : budget_(task.budget) {
  try {
    counter_.emplace(task);
  } catch (const std::bad_alloc&) {
    give_up();
  }
}

std::optional<Estimation> ExactAttempt::work_until(double total) {
  try {
    while (counter_ && !counter_->finished() && spent_ + counter_->next_step() < total) {
      check_budget(budget_);
      const auto allowance = static_cast<Work>(std::min<double>(total - spent_, largest_allowance));
      spent_ += static_cast<double>(1 + counter_->advance(1 + allowance));
    }
  } catch (const std::bad_alloc&) {
    give_up();
  }
  if (!counter_ || !counter_->finished()) return std::nullopt;
  return exactly(counter_->paths().total(), counter_->method());
}

}  // namespace stpaths::estimation
