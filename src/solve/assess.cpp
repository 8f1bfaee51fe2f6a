#include <cassert>

#include "assess/path_assess.h"
#include "bound/lower/lower_bounds.h"
#include "bound/lower/probe.h"
#include "dp/acyclic.h"
#include "enumerate/enumerate.h"
#include "enumerate/list.h"

#include "solve/solve.h"

namespace stpaths {
namespace {

// One depth-first pass: the count if the graph is acyclic, and otherwise a lower bound.
void count_without_cycles(const Problem& problem, Tally& tally) {
  const Graph& graph = problem.graph();
  const auto [source, target] = *problem.ends();
  Meter meter(problem.budget());
  Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
  AcyclicCounter counter(graph.vertex_count(), meter);
  const auto [lower, missed_no_path] =
      counter.search(graph, without(without(vertices, source), target), source, target,
                     RoundedDown::ceiling(tally.threshold()));
  const std::string_view method =
      missed_no_path ? "a sweep of the acyclic graph" : "the orientation bound";
  const auto order = [&] { return counter.order(); };
  const bool reached = tally.raise(lower.to_count(), method, problem, order);
  // Big integers are slow, and needed only if the count is huge and the threshold is not below it.
  if (!missed_no_path || (reached && !lower.exact())) return;
  const Count count = counter.count(graph);
  tally.raise(count, method, problem, order);
  tally.settle(count, method);
}

void assess_automatically(Problem problem, const AssessQuery& query, Tally& tally) {
  Scheduler scheduler(problem.budget());
  // The probe, the acyclic pass and pathAssess ignore lengths, so they run only without limits.
  if (problem.unit() == 0) {
    if (query.bound != Bound::cyclomatic) probe(problem, tally);
    if (!tally.decided() && problem.graph().directed()) count_without_cycles(problem, tally);
    if (tally.decided()) return;
    if (problem.graph().directed() && query.prune) problem = reduced(std::move(problem));

    auto path_assess = make_path_assess(problem, query, tally);
    // The first turn only multiplies the block bounds, which decides most queries.
    path_assess->advance(0);

    if (tally.decided()) return;
    scheduler.add(std::move(path_assess));
  }
  problem = reduced(std::move(problem));
  if (tally.settle_if_trivial(problem)) return;
  add_bounding_methods(problem, tally, scheduler);
  scheduler.run_until([&] { return tally.decided(); });
}

// Each algorithm gets the pruning that its paper gives it, unless it has that built in.
void assess_by_named_algorithm(Problem problem, const AssessQuery& query, Tally& tally) {
  using enum AssessAlgorithm;
  const bool directed = problem.graph().directed();
  if (query.algorithm == path_assess && directed) count_without_cycles(problem, tally);
  if (tally.decided()) return;
  if (query.prune && query.algorithm == johnson) {
    problem = reduced(std::move(problem));
  } else if (query.prune && (directed || query.algorithm == exhaustive)) {
    problem = in_scope(problem);
  }
  if (tally.settle_if_trivial(problem)) return;
  if (query.algorithm == johnson) return enumerate_johnson(problem, tally);
  if (query.algorithm == classic_bcc) return enumerate_classic_bcc(problem, tally);
  if (query.algorithm == exhaustive) return enumerate_exhaustive(problem, tally);
  run(*make_path_assess(problem, query, tally), problem.budget());
}

// Where a count or pathAssess gave the YES, there may still be an order that proves it.
std::vector<Vertex> search_for_order(const Problem& problem, const Count& threshold) {
  Tally tally(threshold, {}, true);
  Scheduler scheduler(problem.budget());
  if (problem.unit() == 1) scheduler.add(bound_by_distance_orders(problem, tally));
  scheduler.add(bound_by_order_search(problem, tally, Patience::until_stagnation));
  scheduler.run_until([&] { return tally.reached(); });
  std::vector<Vertex> order = tally.order();
  if (order.empty() && threshold == 1) {
    list_paths(problem, [&](std::span<const Vertex> path) {
      order.assign(path.begin(), path.end());
      return false;
    });
  }
  return order;
}

}  // namespace

void check_method(const Graph& graph, const AssessQuery& query) {
  using enum AssessAlgorithm;
  if (query.algorithm != automatic && query.algorithm != path_assess &&
      (query.bound || query.strategy)) {
    throw Error("--bound and --strategy apply only to the algorithms auto and path-assess");
  }
  if (query.constraints.limit_length()) {
    if (query.algorithm != automatic && query.algorithm != exhaustive) {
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

Assessment assess(const SharedGraph& graph, const AssessQuery& query, const Budget& budget,
                  std::vector<Vertex>* order) {
  if (query.threshold < 1) throw Error("the threshold must be at least 1");
  check_method(graph->graph(), query);
  const auto report = [&](const Tally& now) {
    if (query.on_progress) query.on_progress(now.steps(), now.lower());
  };
  Tally tally(query.threshold, report, order != nullptr);
  Assessment result;
  const auto stopped = run_until_stopped([&] {
    const Problem problem = pose(graph, Edge{query.source, query.target}, query.constraints,
                                 {budget, query.seed, query.prune});
    const bool automatic = query.algorithm == AssessAlgorithm::automatic;
    if (!tally.settle_if_trivial(problem)) {
      (automatic ? assess_automatically : assess_by_named_algorithm)(problem, query, tally);
    }
    assert(tally.decided());
    if (tally.decided()) result.answer = tally.reached() ? Answer::yes : Answer::no;
    if (order == nullptr || !tally.reached()) return;
    *order =
        tally.lacks_order() ? search_for_order(reduced(problem), query.threshold) : tally.order();
  });
  if (result.answer == Answer::unknown) result.stopped = stopped;
  result.upper = tally.upper();
  result.lower = tally.lower();
  result.exact = tally.exact();
  result.steps = tally.steps();
  result.method = tally.method();
  return result;
}

Assessment assess(const Graph& graph, const AssessQuery& query, const Budget& budget) {
  return assess(prepare(graph), query, budget);
}

}  // namespace stpaths
