#include "exact/frontier/dp/context.h"

namespace stpaths::frontier {

Context::Context(const SizedTask& task, const IndexedKernel& kernel, NiceDecomposition plan,
                 Meter& meter)
    : decomposition(std::move(plan)),
      layout(decomposition, task.graph.directed()),
      arithmetic(task.integers, kernel.stride),
      directed(task.graph.directed()),
      all_pairs(!task.ends),
      unit(task.unit()),
      longest(task.longest()) {
  restrict_to_part(decomposition, task.shard);
  if (task.limited()) distances = distances_after_nodes(decomposition, kernel, meter);
  for (const LengthPolynomial& weight : kernel.weights) {
    meter.spend(weight.bulk());
    if (weight.empty()) {
      factors.push_back({.times = 0});
    } else if (is_small_monomial(weight)) {
      factors.push_back({.length = weight.shortest(), .times = weight[weight.shortest()].get_si()});
    } else {
      const auto id = static_cast<WeightedKernel::WeightId>(factors.size());
      factors.push_back({.series = &(series_[id] = arithmetic.convert(weight))});
    }
  }
}

}  // namespace stpaths::frontier
