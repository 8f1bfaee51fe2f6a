// The entry point of bounding.
#include "assess/portfolio.h"

namespace stpaths {
namespace {

Bounds bounds_in(const Tally& tally) {
  return {tally.lower(), tally.upper(), tally.steps(), std::string(tally.method()), std::nullopt};
}

void narrow(ReducedTask task, Tally& tally, const std::function<void(const Bounds&)>& observer) {
  tally.begin("pruning");
  if (task.graph.edge_count() == 0) return tally.settle(task.ends ? 1 : 0);
  if (task.min_length == 0) tally.raise(1);
  Portfolio portfolio(std::move(task));
  portfolio.cap(tally);
  for (std::uint64_t next_report = 0; !tally.exact(); tally.add_steps(1)) {
    portfolio.take_turn(tally);
    if (!observer || tally.steps() < next_report) continue;
    next_report = tally.steps() + tally.steps() / 32 + 1;
    observer(bounds_in(tally));
  }
}

}  // namespace

Bounds bound_paths(const Graph& graph, const PathQuery& query, const Budget& budget,
                   const std::function<void(const Bounds&)>& observer) {
  // A path is a set of edges, so no count reaches this.
  Tally tally(Count(1) << (graph.edge_count() + 1));
  const auto stopped =
      run_until_stopped([&] { narrow(reduced_task(graph, query, budget), tally, observer); });
  Bounds bounds = bounds_in(tally);
  bounds.stopped = stopped;
  return bounds;
}

}  // namespace stpaths
