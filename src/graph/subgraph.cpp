#include "graph/subgraph.h"

namespace stpaths {

SubgraphCopier::SubgraphCopier(Vertex vertex_count, Meter& meter)
    : new_number_(vertex_count, no_vertex), meter_(meter) {}

Graph SubgraphCopier::copy(const Graph& graph, std::span<const Vertex> vertices) {
  for (Vertex i = 0; i < vertices.size(); ++i) new_number_[vertices[i]] = i;

  const auto append_row = [&](Vertex tail, Buffer<Vertex>& heads) {
    meter_.spend(1 + graph.neighbours(vertices[tail]).size());
    for (const Vertex head : graph.neighbours(vertices[tail])) {
      if (new_number_[head] != no_vertex) heads.push_back(new_number_[head]);
    }
  };
  const EdgeIndex most_arcs = std::min(volume(graph, vertices), vertices.size() * vertices.size());
  Graph subgraph = graph_by_rows(vertices.size(), graph.direction(), most_arcs, append_row);
  for (const Vertex vertex : vertices) new_number_[vertex] = no_vertex;
  return subgraph;
}

EdgeIndex volume(const Graph& graph, std::span<const Vertex> vertices) {
  EdgeIndex sum = 0;
  for (const Vertex vertex : vertices) sum += graph.neighbours(vertex).size();
  return sum;
}

}  // namespace stpaths
