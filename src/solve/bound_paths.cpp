#include "bound/lower/lower_bounds.h"
#include "bound/upper/upper_bound.h"
#include "solve/solve.h"

namespace stpaths {
namespace {

Bounds bounds_in(const Tally& tally) {
  return {tally.lower(), tally.upper(), tally.steps(), std::string(tally.method()), std::nullopt};
}

void narrow(const Problem& problem, Tally& tally) {
  if (tally.settle_if_trivial(problem)) return;
  if (problem.min_length() == 0) tally.raise(1, "pruning");
  run(*bound_from_above(problem, tally), problem.budget());
  Scheduler scheduler(problem.budget());
  add_bounding_methods(problem, tally, scheduler);
  scheduler.run_until([&] { return tally.exact(); });
}

}  // namespace

void add_bounding_methods(const Problem& problem, Tally& tally, Scheduler& scheduler) {
  if (!tally.upper()) scheduler.add(bound_from_above(problem, tally));
  if (problem.unit() == 1) scheduler.add(bound_by_distance_orders(problem, tally));
  scheduler.add(bound_by_order_search(problem, tally, Patience::unlimited));
  scheduler.add(bound_by_bisection(problem, tally));
  scheduler.add(bound_by_counting(problem, tally));
}

Bounds bound_paths(const SharedGraph& graph, const PathQuery& query, const Budget& budget,
                   const std::function<void(const Bounds&)>& observer) {
  // A path is a set of edges, so no count reaches this.
  Tally tally(Count(1) << (graph->graph().edge_count() + 1), [&](const Tally& now) {
    if (observer && now.upper()) observer(bounds_in(now));
  });
  const auto stopped =
      run_until_stopped([&] { narrow(reduced(pose(graph, query, budget)), tally); });
  Bounds bounds = bounds_in(tally);
  bounds.stopped = stopped;
  return bounds;
}

Bounds bound_paths(const Graph& graph, const PathQuery& query, const Budget& budget,
                   const std::function<void(const Bounds&)>& observer) {
  return bound_paths(prepare(graph), query, budget, observer);
}

}  // namespace stpaths
