// Without cycles every walk is a simple path, and one sweep in topological order counts them.
#pragma once

#include <span>

#include "graph/vertex_set.h"
#include "support/meter.h"
#include "support/rounded_down.h"

namespace stpaths {

class AcyclicCounter {
 public:
  AcyclicCounter(Vertex vertex_count, Meter& meter);

  // Sorts the subgraph induced by `vertices`. Returns false if it has a cycle.
  bool sort(const Graph& graph, std::span<const Vertex> vertices);

  // The paths from the source to the target through the sorted vertices, which include neither.
  // Number is Count or RoundedDown.
  template <class Number>
  Number count(const Graph& graph, Vertex source, Vertex target);

 private:
  Meter& meter_;
  VertexSet members_;
  Buffer<Vertex> waiting_arcs_;
  Buffer<Vertex> position_;
  Buffer<Vertex> order_;
};

}  // namespace stpaths
