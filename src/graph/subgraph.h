#pragma once

#include <span>

#include "graph/arcs.h"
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
  const auto append_row = [&](Vertex tail, Buffer<Vertex>& heads) {
    meter.spend(1 + graph.neighbours(tail).size());
    for (const Vertex head : graph.neighbours(tail)) {
      if (keep(tail, head)) heads.push_back(head);
    }
  };
  return graph_by_rows(graph.vertex_count(), graph.direction(), arc_count(graph), append_row);
}

// The sum of the vertices' degrees: what it costs to search them.
EdgeIndex volume(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace stpaths
