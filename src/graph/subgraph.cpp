#include "graph/subgraph.h"

#include "graph/rows.h"

namespace stpaths {

SubgraphCopier::SubgraphCopier(Vertex vertex_count, Meter& meter)
    : new_number_(vertex_count, no_vertex), meter_(meter) {}

Graph SubgraphCopier::copy(const Graph& graph, std::span<const Vertex> vertices) {
  for (Vertex i = 0; i < vertices.size(); ++i) new_number_[vertices[i]] = i;

  Graph::Rows rows;
  rows.offsets.reserve(vertices.size() + 1);
  rows.heads.reserve(std::min(volume(graph, vertices), vertices.size() * vertices.size()));
  for (const Vertex vertex : vertices) {
    rows.offsets.push_back(rows.heads.size());
    meter_.spend(1 + graph.neighbours(vertex).size());
    for (const Vertex head : graph.neighbours(vertex)) {
      if (new_number_[head] != no_vertex) rows.heads.push_back(new_number_[head]);
    }
  }
  rows.offsets.push_back(rows.heads.size());

  for (const Vertex vertex : vertices) new_number_[vertex] = no_vertex;
  return {std::move(rows), graph.direction()};
}

EdgeIndex volume(const Graph& graph, std::span<const Vertex> vertices) {
  EdgeIndex sum = 0;
  for (const Vertex vertex : vertices) sum += graph.neighbours(vertex).size();
  return sum;
}

}  // namespace stpaths
