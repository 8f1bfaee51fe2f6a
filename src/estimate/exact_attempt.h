#pragma once

#include "count/counter.h"
#include "stpaths/estimate.h"

namespace stpaths::estimation {

// An exact count that may never be finished. If memory runs out, it gives way to sampling.
class ExactAttempt {
 public:
  explicit ExactAttempt(const Task& task);

  // Goes on until its work so far is about `total`. Unset if that does not give the count.
  std::optional<Estimation> work_until(double total);

  [[nodiscard]] double spent() const { return spent_; }
  void give_up() { counter_.reset(); }

 private:
  Budget budget_;
  std::optional<Counter> counter_;
  double spent_ = 0;
};

}  // namespace stpaths::estimation
