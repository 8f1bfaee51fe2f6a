#include "support/tally.h"

#include <utility>

namespace stpaths {

Tally::Tally(Count threshold, Observer observer)
    : threshold_(std::move(threshold)), observer_(std::move(observer)) {}

bool Tally::raise(const Count& lower) {
  const bool improves = lower > lower_;
  if (improves) {
    lower_ = lower;
    method_ = working_method_;
  }
  if (steps_ >= next_report_ || (improves && steps_ == 0)) {
    // About 75 reports for each tenfold of steps: smooth on a plot, and never a large file.
    next_report_ = steps_ + steps_ / 32 + 1;
    if (observer_) observer_(steps_, lower_);
  }
  return reached();
}

void Tally::cap(const Count& upper) {
  if (!upper_ || upper < *upper_) upper_ = upper;
}

void Tally::settle(const Count& count) {
  upper_ = lower_ = count;
  method_ = working_method_;
}

}  // namespace stpaths
