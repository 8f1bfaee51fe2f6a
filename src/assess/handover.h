// When the threshold is near the true count, no bound decides it, and only an exact count can.
#pragma once

#include "count/counter.h"
#include "support/tally.h"

namespace stpaths {

// Gives the exact engines turns beside another method, the more the nearer they seem to the end.
class Handover {
 public:
  // The first turn comes once the other method has done about as much as reading the task costs.
  Handover(Task task, const Meter& other_method);

  [[nodiscard]] bool is_due() const { return other_method_.spent() >= next_turn_; }

  // Returns whether that decided the query. If memory runs out, there are no more turns.
  bool take_turn(Tally& tally);

 private:
  Task task_;
  const Meter& other_method_;
  std::optional<Counter> counter_;
  Work next_turn_;
  Work spent_ = 0;
};

// Counts until the tally reaches its threshold, or is settled.
void count_until_decided(Task task, std::uint64_t min_length, Tally& tally);

}  // namespace stpaths
