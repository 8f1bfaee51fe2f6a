#include "count/frontier/script.h"

namespace stpaths {

Script::Script(const SizedTask& task, const Outline& outline, Program compiled, Meter& meter)
    : program(std::move(compiled)),
      layout(program, task.graph.directed()),
      ring(task.ring, outline.stride),
      directed(task.graph.directed()),
      all_pairs(!task.ends),
      unit(task.unit()),
      longest(task.longest()) {
  restrict_to_part(program, task.shard);
  if (task.limited()) gaps = gaps_after_passes(program, outline, meter);
  for (const ByLength& weight : outline.skeleton.weights) {
    meter.spend(weight.bulk());
    if (weight.empty()) {
      factors.push_back({.times = 0});
    } else if (is_small_monomial(weight)) {
      factors.push_back({.length = weight.shortest(), .times = weight[weight.shortest()].get_si()});
    } else {
      const auto id = static_cast<Skeleton::WeightId>(factors.size());
      factors.push_back({.series = &(series_[id] = ring.convert(weight))});
    }
  }
}

}  // namespace stpaths
