#include "estimate/kpaths/problem.h"

#include <bit>
#include <cmath>

#include "estimate/rounds.h"
#include "reduce/constrain.h"

namespace stpaths::estimation {

KPathProblem::KPathProblem(const Task& task, Meter& meter)
    : graph(task.graph),
      vertices(task.limit + 1),
      may_start(graph.vertex_count(), !task.ends),
      may_end(may_start) {
  if (!task.ends) {
    share = graph.directed() ? 1 : 0.5;
    return;
  }
  const auto [source, target] = *task.ends;
  for (const Vertex next : graph.neighbours(source)) may_start[next] = next != target;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const auto row = graph.neighbours(vertex);
    meter.spend(1 + row.size());
    may_end[vertex] = vertex != source && std::ranges::find(row, target) != row.end();
  }
  graph = avoiding(graph, std::array{source, target}, meter);
  vertices -= 2;
}

Plan impossible_plan(std::string_view method) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return {method, infinity, 1, infinity, 0, 0, false};
}

Estimation carry_out(const Plan& plan, const Budget& budget) {
  constexpr double work_per_round = 1 << 18;
  const auto batches = static_cast<std::uint64_t>(std::min(plan.batches, 0x1p60));
  // Rounds are of one size, and a family of sets must be used exactly once.
  std::uint64_t per_round = std::bit_floor(static_cast<std::uint64_t>(
      std::max(1.0, std::min(work_per_round / plan.work_per_batch, plan.batches / 32))));
  while (!plan.random && batches % per_round != 0) per_round /= 2;

  const Rounds rounds =
      run_rounds((batches - 1) / per_round + 1, budget, [&](std::uint64_t round, Meter& meter) {
        const double sum = plan.sum(round * per_round, per_round, meter);
        return std::vector<Real>{sum / static_cast<double>(per_round)};
      });
  Estimation result{.method = std::string(plan.method), .stopped = rounds.stopped};
  if (rounds.stopped && (!plan.random || rounds.count() < 2)) return result;

  Estimate estimate = empirical_estimate(
      rounds.factors, 1, rounds.count() * per_round * plan.samples_per_batch, plan.confidence);
  if (!plan.random) estimate.standard_error = estimate.effective_samples = 0;
  result.estimate = rounds.stopped ? estimate : proved(estimate, plan.error, plan.confidence);
  return result;
}

}  // namespace stpaths::estimation
