#include "estimate/walks/estimate_paths.h"

#include "solve/solve.h"

namespace stpaths {

Estimation estimate_paths(const Graph& graph, const EstimateQuery& query, const Budget& budget) {
  if (query.samples == 0U) throw Error("an estimate needs at least one sample");
  Estimation result;
  const auto stopped = run_until_stopped([&] {
    constexpr double confidence = 0.95;
    estimation::estimate_by_walks(pose(prepare(graph), Edge{query.source, query.target},
                                       query.constraints, {budget, query.seed, query.prune}),
                                  query, confidence, result);
  });
  if (stopped) result.stopped = stopped;
  return result;
}

}  // namespace stpaths
