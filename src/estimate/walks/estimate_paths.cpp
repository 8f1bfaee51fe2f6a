// The entry point of importance sampling: prune, split into blocks, and sample each in rounds.
#include "estimate/walks/estimate_paths.h"

#include "bound/length_sweep.h"
#include "bound/probe.h"
#include "estimate/exact_attempt.h"
#include "estimate/rounds.h"
#include "estimate/walks/schedule.h"

namespace stpaths {
namespace estimation {
namespace {

// Their counts multiply. The largest is first, and bridges are left out.
std::vector<Instance> blocks_of(const Instance& instance, Meter& meter) {
  SubgraphCopier copier(instance.graph.vertex_count(), meter);
  std::vector<Instance> blocks;
  for (const auto& bead : bead_vertices(instance, meter)) {
    if (bead.size() == 2) continue;
    blocks.push_back({copier.copy(instance.graph, bead), 0, static_cast<Vertex>(bead.size() - 1)});
  }
  std::ranges::stable_sort(blocks, std::greater(),
                           [](const Instance& block) { return block.graph.edge_count(); });
  return blocks;
}

Count lower_bound_of_all(const Instance& instance, Meter& meter) {
  const RoundedDown no_goal(Count(1) << instance.graph.edge_count());
  return probe(instance, no_goal, meter).to_count();
}

class WalkEstimator {
 public:
  WalkEstimator(const EstimateQuery& query, double confidence, const Budget& budget)
      : query_(query), confidence_(confidence), budget_(budget), meter_(budget) {}

  void run(const Graph& graph, Estimation& result) {
    Task task =
        constrained_task(graph, Edge{query_.source, query_.target}, query_.constraints, meter_);
    if (task.ends && query_.source == query_.target) {
      result = exactly(1, "the source being the target");
      return;
    }
    if (query_.prune) task = static_cast<const Task&>(reduced_task(task, meter_));
    if (!task.ends ||
        distances_from(task.graph, task.ends->from, meter_)[task.ends->to] > task.longest()) {
      result = exactly(0, "pruning");
      return;
    }
    const Instance instance{task.graph, task.ends->from, task.ends->to};
    const Length shortest = task.min_length;
    const bool lengths_matter = shortest > 0 || task.limited();
    result.lower = lengths_matter ? quick_lower_bound(instance, shortest, task.longest(),
                                                      tuning::estimate_lower_bound_work, meter_)
                                  : lower_bound_of_all(instance, meter_);

    const bool guided = query_.algorithm != EstimateAlgorithm::plain;
    const bool splits = guided && query_.prune && !lengths_matter;
    std::vector<Instance> parts = splits ? blocks_of(instance, meter_) : std::vector{instance};
    if (query_.algorithm == EstimateAlgorithm::automatic && !query_.samples) {
      count_cheap_parts(parts, task);
    }
    if (parts.empty()) {
      result = exactly(counted_, counted_by_);
      return;
    }

    result.lower = std::max(result.lower, splits ? counted_ : Count(0));
    result.method = guided ? "guided walks" : "plain walks";
    const double work_per_walk = planned_work() / tuning::fewest_walks;
    std::vector<Sampler> samplers;
    RandomGenerator random(query_.seed, pilot_stream);
    for (const Instance& part : parts) {
      SamplingGraph sampling = splits ? contracted_sampling_graph(part, meter_)
                                      : SamplingGraph(part, shortest, task.limit, meter_);
      samplers.push_back(make_sampler(std::move(sampling), guided, work_per_walk, random, meter_));
    }
    sample_product(samplers, counted_,
                   {.samples = query_.samples,
                    .work = planned_work(),
                    .seed = query_.seed,
                    .confidence = confidence_},
                   budget_, result);
  }

 private:
  // A sample count fixes the result, so then the clock has no say.
  [[nodiscard]] double planned_work() const {
    return query_.samples ? tuning::default_work
                          : work_until_deadline(budget_).value_or(tuning::default_work);
  }

  // Takes them from the back, for a fraction of the work that sampling would get.
  void count_cheap_parts(std::vector<Instance>& parts, Task task) {
    task.prune = query_.prune;
    task.seed = query_.seed;
    task.budget = budget_;
    for (double allowance = planned_work() * tuning::exact_share; !parts.empty();
         parts.pop_back()) {
      task.graph = parts.back().graph;
      task.ends = {parts.back().source, parts.back().target};
      ExactAttempt attempt(task);
      const auto count = attempt.work_until(allowance);
      if (!count) return;
      allowance -= attempt.spent();
      meter_.spend(mpz_size(counted_.get_mpz_t()));
      counted_ *= count->lower;
      counted_by_ = count->method;
    }
  }

  const EstimateQuery& query_;
  double confidence_;
  Budget budget_;
  Meter meter_;
  Count counted_ = 1;  // The product over the blocks that need no sampling.
  std::string counted_by_ = "pruning";
};

}  // namespace

Estimation estimate_by_walks(const Graph& graph, const EstimateQuery& query, double confidence,
                             const Budget& budget) {
  check_vertices(graph, Edge{query.source, query.target}, query.constraints);
  if (query.samples == 0U) throw Error("an estimate needs at least one sample");
  Estimation result;
  const auto stopped = run_until_stopped([&] {
    check_budget(budget);
    WalkEstimator(query, confidence, budget).run(graph, result);
  });
  if (stopped) result.stopped = stopped;
  return result;
}

}  // namespace estimation

Estimation estimate_paths(const Graph& graph, const EstimateQuery& query, const Budget& budget) {
  return estimation::estimate_by_walks(graph, query, 0.95, budget);
}

}  // namespace stpaths
