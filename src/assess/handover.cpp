#include "assess/handover.h"

#include "count/race.h"

namespace stpaths {
namespace {

// Returns the work done.
Work count_for_a_while(Counter& counter, Work spent_before, std::uint64_t min_length,
                       Tally& tally) {
  Work work = 0;
  while (!counter.finished() && work < next_allowance(spent_before)) {
    work += counter.advance(largest_allowance);
  }
  tally.begin("exact counting");
  const Count paths = counter.paths().total(min_length);
  if (counter.finished()) {
    tally.settle(paths);
  } else {
    tally.raise(paths);
  }
  return work;
}

}  // namespace

Handover::Handover(Task task, const Meter& other_method)
    : task_(std::move(task)),
      other_method_(other_method),
      next_turn_(other_method.spent() +
                 (task_.graph.directed() ? 0 : 4 * task_.graph.edge_count() + (1 << 14))) {}

bool Handover::take_turn(Tally& tally) {
  try {
    if (!counter_) counter_.emplace(task_);
    const Work work = count_for_a_while(*counter_, spent_, 0, tally);
    spent_ += work;
    const bool within_reach =
        counter_->forecast() < std::max(0x1p32, 256 * static_cast<double>(spent_));
    next_turn_ = other_method_.spent() + (within_reach ? work / 4 : 4 * work);
    // A long step waits until the other method has had as much.
    next_turn_ += static_cast<Work>(std::min(counter_->next_step() / 4, 0x1p60));
  } catch (const std::bad_alloc&) {
    counter_.reset();
    next_turn_ = std::numeric_limits<Work>::max();
  }
  return tally.exact() || tally.reached();
}

void count_until_decided(Task task, std::uint64_t min_length, Tally& tally) {
  Counter counter(std::move(task));
  for (Work spent = 0; !tally.exact() && !tally.reached(); tally.add_steps(1)) {
    spent += count_for_a_while(counter, spent, min_length, tally);
  }
}

}  // namespace stpaths
