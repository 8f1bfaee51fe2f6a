#include "reduce/constrain.h"

#include "graph/distances.h"
#include "graph/network.h"
#include "graph/subgraph.h"

namespace stpaths {

void check_vertices(const Graph& graph, std::optional<Edge> ends, const Constraints& constraints) {
  const auto missing = [&](Vertex vertex) { return vertex >= graph.vertex_count(); };
  if (ends && (missing(ends->from) || missing(ends->to))) {
    throw Error("the source and the target must be vertices of the graph");
  }
  if (std::ranges::any_of(constraints.avoid, missing)) {
    throw Error("what is to be avoided must be a vertex of the graph");
  }
}

Graph avoiding(const Graph& graph, std::span<const Vertex> avoided, Meter& meter) {
  if (avoided.empty()) return graph;
  std::vector<bool> gone(graph.vertex_count());
  for (const Vertex vertex : avoided) gone[vertex] = true;
  return keep_arcs(graph, meter,
                   [&](Vertex tail, Vertex head) { return !gone[tail] && !gone[head]; });
}

Pruned within_reach(const Instance& instance, Length limit, Meter& meter) {
  const Graph& graph = instance.graph;
  const auto before = distances_from(graph, instance.source, meter, limit, instance.target);
  if (before[instance.target] > limit) return {{Graph(0, {}, graph.direction())}};
  const auto after =
      distances_from(reversed(graph, meter), instance.target, meter, limit, instance.source);

  Pruned near;
  Buffer<Vertex>& kept = near.original;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (vertex == instance.source) near.source = static_cast<Vertex>(kept.size());
    if (vertex == instance.target) near.target = static_cast<Vertex>(kept.size());
    if (before[vertex] < endless && after[vertex] < endless &&
        before[vertex] + after[vertex] <= limit) {
      kept.push_back(vertex);
    }
  }
  const auto fits = [&](Vertex tail, Vertex head) {
    return before[kept[tail]] + 1 + after[kept[head]] <= limit;
  };
  near.graph = keep_arcs(SubgraphCopier(graph.vertex_count(), meter).copy(graph, kept), meter,
                         [&](Vertex from, Vertex to) {
                           return fits(from, to) || (!graph.directed() && fits(to, from));
                         });
  return near;
}

}  // namespace stpaths
