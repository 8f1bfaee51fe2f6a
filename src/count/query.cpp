#include "count/query.h"

#include <algorithm>

#include "graph/distances.h"

namespace stpaths {

Task constrained_task(const Graph& graph, std::optional<Edge> ends, const Constraints& constraints,
                      Meter& meter) {
  const std::uint64_t limit =
      std::min<std::uint64_t>(constraints.max_length.value_or(endless), endless);
  const auto is_an_end = [&](Vertex vertex) {
    return ends && (vertex == ends->from || vertex == ends->to);
  };
  if (constraints.min_length > limit || constraints.min_length >= graph.vertex_count() ||
      std::ranges::any_of(constraints.avoid, is_an_end) ||
      (ends && ends->from == ends->to && constraints.min_length > 0)) {
    return {};
  }
  Task task{
      .graph = avoiding(graph, constraints.avoid, meter),
      .ends = ends,
      .min_length = constraints.min_length > 1 ? static_cast<Length>(constraints.min_length) : 0,
      .limit = static_cast<Length>(limit)};
  task.drop_idle_limit();
  return task;
}

ReducedTask reduced_task(const Graph& graph, const PathQuery& query, const Budget& budget) {
  const Edge ends{query.source, query.target};
  check_vertices(graph, ends, query.constraints);
  check_budget(budget);
  Meter meter(budget);
  Task task = constrained_task(graph, ends, query.constraints, meter);
  task.seed = query.seed;
  task.budget = budget;
  return reduced_task(task, meter);
}

ReducedTask reduced_task(const Task& task, Meter& meter) {
  if (!task.ends) return {};
  Pruned near{{task.graph, task.ends->from, task.ends->to}};
  if (task.limited() && near.source != near.target) near = within_reach(near, task.limit, meter);
  if (near.graph.vertex_count() == 0) return {};
  Pruned pruned = prune(near, PruneMethod::automatic, meter);
  if (pruned.graph.vertex_count() <= task.min_length) return {};
  if (!near.original.empty()) {
    for (Vertex& vertex : pruned.original) vertex = near.original[vertex];
  }

  ReducedTask reduced{task, std::move(pruned.original)};
  reduced.graph = pruned.graph;
  reduced.ends = {pruned.source, pruned.target};
  reduced.drop_idle_limit();
  if (task.min_length > 0 &&
      task.min_length <= distances_from(pruned.graph, pruned.source, meter)[pruned.target]) {
    reduced.min_length = 0;
  }
  return reduced;
}

}  // namespace stpaths
