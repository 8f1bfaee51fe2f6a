#pragma once

#include <span>

#include "graph/rows.h"
#include "support/meter.h"

namespace stpaths {

// Copies induced subgraphs, in time that depends only on the rows that it reads.
class SubgraphCopier {
 public:
  SubgraphCopier(Vertex vertex_count, Meter& meter);

  // Vertex i of the result is vertices[i].
  Graph copy(const Graph& graph, std::span<const Vertex> vertices);

 private:
  Buffer<Vertex> new_number_;  // no_vertex between calls.
  Meter& meter_;
};

// The same vertices, with the arcs for which keep(tail, head) holds. In an undirected graph it must
// say the same of both directions.
template <class Predicate>
Graph keep_arcs(const Graph& graph, Meter& meter, const Predicate& keep) {
  Graph::Rows rows;
  rows.offsets.reserve(graph.vertex_count() + 1);
  rows.heads.reserve(graph.edge_count() * (graph.directed() ? 1 : 2));
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    rows.offsets.push_back(rows.heads.size());
    meter.spend(1 + graph.neighbours(tail).size());
    for (const Vertex head : graph.neighbours(tail)) {
      if (keep(tail, head)) rows.heads.push_back(head);
    }
  }
  rows.offsets.push_back(rows.heads.size());
  return {std::move(rows), graph.direction()};
}

// The sum of the vertices' degrees: what it costs to search them.
EdgeIndex volume(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace stpaths
