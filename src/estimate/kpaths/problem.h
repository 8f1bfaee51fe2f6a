// The one form of the k-path problem that the colouring methods solve, and their plans for it.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "count/engine.h"
#include "dp/non_backtracking_walks.h"
#include "stpaths/estimate.h"

namespace stpaths::estimation {

// Given ends are taken out of the graph, so that they need no colours.
struct KPathProblem {
  // The task's limit is the length of the paths.
  KPathProblem(const Task& task, Meter& meter);

  // Of one pass over the graph.
  [[nodiscard]] double pass_work() const {
    return static_cast<double>(arc_count(graph) + 2 * EdgeIndex{graph.vertex_count()});
  }

  Graph graph;
  Vertex vertices;  // On each path.
  std::vector<bool> may_start;
  std::vector<bool> may_end;
  double share = 1;  // A half if each path is found from both its ends.
};

// The mean of `batches` values is the estimate. The problem must outlive its plan.
struct Plan {
  std::string_view method;
  double batches;  // Infinite if the method cannot take the problem.
  unsigned samples_per_batch;
  double work_per_batch;
  double error;       // Relative, and proved.
  double confidence;  // In that error.
  bool random;        // If so, fewer batches still give an estimate.

  // The sum of some of the values. Any thread may call it.
  std::function<double(std::uint64_t first, std::uint64_t count, Meter& meter)> sum{};

  [[nodiscard]] double work() const { return batches * work_per_batch; }
};

Plan plan_divide_and_color(const KPathProblem& problem, const KPathsQuery& query);
Plan plan_deterministic(const KPathProblem& problem, const KPathsQuery& query);
Plan plan_color_coding(const KPathProblem& problem, const KPathsQuery& query);

// Paths on more vertices are far out of reach for all three.
inline constexpr Vertex most_colored_vertices = 24;
Plan impossible_plan(std::string_view method);

// If the budget ends, a random plan gives an empirical interval.
Estimation carry_out(const Plan& plan, const Budget& budget);

}  // namespace stpaths::estimation
