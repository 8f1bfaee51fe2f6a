// A graph with the other views of it that searches need.
#pragma once

#include "stpaths/graph.h"
#include "support/meter.h"

namespace stpaths {

// Every arc turned round. An undirected graph is returned as it is.
Graph reversed(const Graph& graph, Meter& meter);

// In an undirected graph the three views share one storage.
struct BidirectionalGraph {
  BidirectionalGraph(Graph graph, Graph reverse, Meter& meter);
  BidirectionalGraph(const Graph& graph, Meter& meter)
      : BidirectionalGraph(graph, reversed(graph, meter), meter) {}

  Graph forward;
  Graph backward;
  Graph underlying;  // Arcs as edges. Blocks are those of this graph.
};

}  // namespace stpaths
