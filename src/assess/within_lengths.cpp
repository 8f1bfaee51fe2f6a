#include "assess/within_lengths.h"

#include "assess/handover.h"
#include "bound/ceiling.h"
#include "bound/length_sweep.h"
#include "bound/probe.h"

namespace stpaths {
namespace {

// With no upper limit, most paths are long: take from all of them the most that can be too short.
bool try_all_but_the_short(const Instance& instance, Length shortest, Tally& tally, Meter& meter) {
  const Count too_short =
      path_ceiling(instance.graph, Edge{instance.source, instance.target}, shortest - 1, meter);
  const Count all =
      probe(instance, RoundedDown::ceiling(tally.threshold() + too_short), meter).to_count();
  return tally.raise(all - too_short);
}

}  // namespace

void assess_within_lengths(const Task& task, Length shortest, Tally& tally, Meter& meter) {
  const Instance instance{task.graph, task.ends->from, task.ends->to};
  tally.begin("the orientation bound");
  if (shortest > 0 && task.longest() + 1 == task.graph.vertex_count() &&
      try_all_but_the_short(instance, shortest, tally, meter)) {
    return;
  }
  const RoundedDown lower = sweep_lengths(instance, shortest, task.limit,
                                          RoundedDown::ceiling(tally.threshold()), 1 << 28, meter);
  if (!tally.raise(lower.to_count())) count_until_decided(task, shortest, tally);
}

}  // namespace stpaths
