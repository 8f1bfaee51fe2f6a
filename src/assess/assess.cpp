// The entry point: checks the query, and chooses and runs the engines.
#include "stpaths/assess.h"

#include "assess/indexed.h"
#include "assess/path_assess.h"
#include "assess/portfolio.h"
#include "bound/probe.h"
#include "count/acyclic.h"
#include "enumerate/enumerate.h"
#include "graph/rows.h"
#include "reduce/beads.h"

namespace stpaths {
namespace {

bool uses_path_assess(AssessAlgorithm algorithm) {
  return algorithm == AssessAlgorithm::automatic || algorithm == AssessAlgorithm::path_assess;
}

void validate(const Graph& graph, const AssessQuery& query) {
  check_vertices(graph, Edge{query.source, query.target}, query.constraints);
  if (query.threshold < 1) throw Error("the threshold must be at least 1");
  check_method(graph, query);
}

// The functions that return a bool say whether they decided the query.

bool try_probe(const Instance& instance, Tally& tally, Meter& meter) {
  tally.begin("the orientation bound");
  const RoundedDown lower = probe(instance, RoundedDown::ceiling(tally.threshold()), meter);
  if (lower != RoundedDown()) return tally.raise(lower.to_count());
  tally.begin("a search from the source");
  tally.settle(0);
  return true;
}

bool try_acyclic(const Instance& instance, Tally& tally, Meter& meter) {
  const auto& [graph, source, target] = instance;
  Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
  AcyclicCounter counter(graph.vertex_count(), meter);
  const auto [lower, missed_no_path] =
      counter.sweep(graph, without(without(vertices, source), target), source, target,
                    RoundedDown::ceiling(tally.threshold()));
  tally.begin(missed_no_path ? "a sweep of the acyclic graph" : "the orientation bound");
  const bool reached = tally.raise(lower.to_count());
  // Big integers are slow, and needed only if the count is huge and the threshold is not below it.
  if (missed_no_path && (lower.exact() || !reached)) tally.settle(counter.count(graph));
  return reached || missed_no_path;
}

// Each algorithm gets the pruning that its paper gives it, unless it has that built in.
std::optional<PruneMethod> pruning_for(const Graph& graph, const AssessQuery& query) {
  if (!query.prune) return std::nullopt;
  if (query.algorithm == AssessAlgorithm::johnson) return PruneMethod::automatic;
  if (graph.directed() || query.algorithm == AssessAlgorithm::exhaustive) return PruneMethod::scope;
  return std::nullopt;
}

void run_engine(const Instance& instance, const AssessQuery& query, const Budget& budget,
                Tally& tally, Meter& meter) {
  switch (query.algorithm) {
    case AssessAlgorithm::johnson:
      tally.begin("Johnson's algorithm");
      return enumerate_johnson(instance, tally, meter);
    case AssessAlgorithm::classic_bcc:
      tally.begin("classicBCC");
      return enumerate_classic_bcc(instance, tally, meter);
    case AssessAlgorithm::exhaustive:
      tally.begin("exhaustive search");
      return enumerate_exhaustive(instance, query.constraints, tally, meter);
    case AssessAlgorithm::automatic:
    case AssessAlgorithm::path_assess:
      return path_assess(instance,
                         {.bound = query.bound.value_or(Bound::orientation),
                          .strategy = query.strategy.value_or(Strategy::lifo),
                          .seed = query.seed,
                          .counts_exactly = query.algorithm == AssessAlgorithm::automatic,
                          .budget = budget},
                         tally, meter);
  }
}

// A bead string that is most of the graph is not worth its copy.
Instance narrowed_by(const BlockIndex& index, const Instance& instance, Meter& meter) {
  const std::vector<Block> beads = index.bead_string(instance.source, instance.target);
  std::size_t size = 0;
  for (const Block& bead : beads) size += bead.inner.size();
  if (size > instance.graph.vertex_count() / 2) return instance;
  return prune(instance, beads, meter);
}

// Under length limits blocks no longer multiply, so pathAssess has no part.
void assess_within_lengths(ReducedTask task, Tally& tally) {
  tally.begin("pruning");
  if (!task.ends) return tally.settle(0);
  for (Portfolio portfolio(std::move(task)); !tally.decided(); tally.add_steps(1)) {
    portfolio.take_turn(tally);
  }
}

void solve(const Graph& graph, const BlockIndex* index, const AssessQuery& query,
           const Budget& budget, Tally& tally) {
  Meter meter(budget);
  Task task = constrained_task(graph, Edge{query.source, query.target}, query.constraints, meter);
  tally.begin("the constraints");
  if (!task.ends) return tally.settle(0);
  if (query.source == query.target) {
    tally.begin("the source being the target");
    return tally.settle(1);
  }
  Instance instance{task.graph, query.source, query.target};
  if (index != nullptr && query.prune) {
    tally.begin("the bead string");
    instance = narrowed_by(*index, instance, meter);
    if (instance.graph.vertex_count() == 0) return tally.settle(0);
  }
  const bool automatic = query.algorithm == AssessAlgorithm::automatic;
  if (automatic && task.unit() == 1) {
    task.graph = instance.graph;
    task.ends = {instance.source, instance.target};
    task.prune = query.prune;
    task.seed = query.seed;
    task.budget = budget;
    return assess_within_lengths(reduced_task(task, meter), tally);
  }
  if (automatic && query.bound != Bound::cyclomatic && try_probe(instance, tally, meter)) return;
  const bool sweeps = uses_path_assess(query.algorithm) && instance.graph.directed();
  if (sweeps && try_acyclic(instance, tally, meter)) return;

  if (const auto method = pruning_for(instance.graph, query)) {
    tally.begin("pruning");
    instance = prune(instance, *method, meter);
    if (instance.graph.vertex_count() == 0) return tally.settle(0);
  }
  run_engine(instance, query, budget, tally, meter);
}

}  // namespace

void check_method(const Graph& graph, const AssessQuery& query) {
  if (!uses_path_assess(query.algorithm) && (query.bound || query.strategy)) {
    throw Error("--bound and --strategy apply only to the algorithms auto and path-assess");
  }
  if (query.constraints.limit_length()) {
    if (query.algorithm != AssessAlgorithm::automatic &&
        query.algorithm != AssessAlgorithm::exhaustive) {
      throw Error(
          "only the algorithms auto and exhaustive can honour --min-length and --max-length");
    }
    if (query.bound || query.strategy) {
      throw Error("--bound and --strategy steer pathAssess, which cannot honour a length limit");
    }
  }
  if (graph.directed() && query.bound == Bound::cyclomatic) {
    throw Error(
        "the cyclomatic bound does not hold for directed graphs; use --bound orientation, or "
        "--undirected to ignore the direction");
  }
}

Assessment assess(const Graph& graph, const AssessQuery& query, const Budget& budget) {
  return assess(graph, nullptr, query, budget);
}

Assessment assess(const Graph& graph, const BlockIndex* index, const AssessQuery& query,
                  const Budget& budget) {
  validate(graph, query);
  Assessment result;
  Tally tally(query.threshold, query.on_progress);
  result.stopped = run_until_stopped([&] {
    check_budget(budget);
    solve(graph, index, query, budget, tally);
    result.answer = tally.reached() ? Answer::yes : Answer::no;
  });
  result.upper = tally.upper();
  result.lower = tally.lower();
  result.exact = tally.exact();
  result.steps = tally.steps();
  result.method = tally.method();
  return result;
}

}  // namespace stpaths
