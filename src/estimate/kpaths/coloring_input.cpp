#include "estimate/kpaths/coloring_input.h"

#include "problem/reduce.h"

namespace stpaths::estimation {

ColoringInput::ColoringInput(const Problem& problem, Meter& meter)
    : graph(problem.graph()),
      vertices(problem.min_length() + 1),
      may_start(graph.vertex_count(), !problem.ends()),
      may_end(may_start),
      times_found(times_each_is_found(problem)) {
  if (!problem.ends()) return;
  const auto [source, target] = *problem.ends();
  for (const Vertex next : graph.neighbours(source)) may_start[next] = next != target;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const auto row = graph.neighbours(vertex);
    meter.spend(1 + row.size());
    may_end[vertex] = vertex != source && std::ranges::find(row, target) != row.end();
  }
  graph = avoiding(problem, std::array{source, target}).graph();
  vertices -= 2;
}

}  // namespace stpaths::estimation
