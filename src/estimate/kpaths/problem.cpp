#include "estimate/kpaths/problem.h"

#include "reduce/constrain.h"

namespace stpaths::estimation {

KPathProblem::KPathProblem(const Task& task, Meter& meter)
    : graph(task.graph),
      vertices(task.limit + 1),
      may_start(graph.vertex_count(), !task.ends),
      may_end(may_start),
      times_found(times_each_is_found(task)) {
  if (!task.ends) return;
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

}  // namespace stpaths::estimation
