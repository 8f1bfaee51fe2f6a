#include "estimate/walks/estimate_paths.h"

#include "solve/solve.h"

namespace stpaths {

Estimation estimate_paths(const Graph& graph, const EstimateQuery& query, const Budget& budget) {
  if (query.samples == 0U) throw Error("an estimate needs at least one sample");
  return filled_until_stopped<Estimation>([&](Estimation& result) {
    constexpr double confidence = 0.95;
    estimation::estimate_by_walks(pose(prepare(graph), Edge{query.source, query.target},
                                       query.constraints, {budget, query.seed, query.prune}),
                                  query, confidence, result);
  });
}

}  // namespace stpaths
