#include "estimate/kpaths/cheapest.h"

#include "estimate/exact_attempt.h"
#include "estimate/kpaths/plan.h"
#include "estimate/kpaths/rejection_sampler.h"
#include "estimate/rounds.h"
#include "estimate/walks/estimate_paths.h"

namespace stpaths::estimation {
namespace {

// With a new source before every vertex, and a new target after.
Graph between_new_ends(const Graph& graph, Meter& meter) {
  const Vertex count = graph.vertex_count();
  std::vector<Edge> arcs;
  for (Vertex tail = 0; tail < count; ++tail) {
    meter.spend(1 + graph.neighbours(tail).size());
    arcs.insert(arcs.end(), {{count, tail}, {tail, count + 1}});
    for (const Vertex head : graph.neighbours(tail)) arcs.push_back({tail, head});
  }
  return {count + 2, arcs, Direction::directed};
}

}  // namespace

Estimation estimate_without_proof(const Task& task, const KPathsQuery& query, Meter& meter) {
  const Vertex count = task.graph.vertex_count();
  const Edge ends = task.ends.value_or(Edge{count, count + 1});
  const Length length = task.limit + (task.ends ? 0 : 2);
  Estimation result =
      estimate_by_walks(task.ends ? task.graph : between_new_ends(task.graph, meter),
                        {.source = ends.from,
                         .target = ends.to,
                         .constraints = {.min_length = length, .max_length = length},
                         .algorithm = EstimateAlgorithm::guided,
                         .seed = query.seed},
                        1 - query.delta, task.budget);
  const unsigned ways = times_each_is_found(task);
  result.lower /= ways;
  if (!result.estimate) return result;
  Estimate& estimate = *result.estimate;
  for (Real* const figure :
       {&estimate.value, &estimate.low, &estimate.high, &estimate.standard_error}) {
    *figure /= ways;
  }
  return result;
}

Estimation estimate_cheaply(const Task& task, const KPathsQuery& query, Meter& meter) {
  ExactAttempt exact(task);
  if (auto count = exact.work_until(tuning::negligible_work)) return *std::move(count);

  const KPathProblem problem(task, meter);
  const std::array plans{plan_deterministic(problem, query), plan_divide_and_color(problem, query),
                         plan_color_coding(problem, query)};
  const Plan& plan = *std::ranges::min_element(plans, {}, &Plan::work);
  std::optional<RejectionSampler> rejection;
  try {
    if (NonBacktrackingWalks::fit(task.graph, task.limit)) rejection.emplace(task, query, meter);
  } catch (const std::bad_alloc&) {
    // The other methods need less memory.
  }

  if (rejection && rejection->proves_none()) return exactly(0, "counting walks");

  const double affordable = work_until_deadline(task.budget).value_or(2 * tuning::patient_work) / 2;
  double rejection_work = std::numeric_limits<double>::infinity();
  for (double spent = tuning::negligible_work;
       spent < std::min({plan.work(), rejection_work, affordable / 4}); spent *= 2) {
    if (auto count = exact.work_until(spent)) return *std::move(count);
    if (rejection) rejection_work = rejection->forecast(static_cast<Work>(spent / 16));
  }
  exact.give_up();
  if (rejection_work < std::min(plan.work(), affordable)) return rejection->estimate();
  rejection.reset();
  if (plan.work() < affordable) return carry_out(plan, task.budget);
  return estimate_without_proof(task, query, meter);
}

}  // namespace stpaths::estimation
