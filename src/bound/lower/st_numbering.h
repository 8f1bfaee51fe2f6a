// An st-numbering: an order in which every vertex but the two ends has both an earlier and a later
// neighbour, so that every edge lies on a path that follows it. This is Tarjan's list method, from
// "Two streamlined depth-first search algorithms" (1986).
#pragma once

#include <span>

#include "problem/beads.h"

namespace stpaths {

class StNumbering {
 public:
  StNumbering(Vertex vertex_count, Meter& meter);

  // The inner vertices of an undirected bead with one entry, which comes last.
  std::span<const Vertex> order(const Graph& graph, const Bead& bead);

 private:
  // Nodes are indexed by preorder number.
  struct Node {
    Vertex vertex;
    Vertex parent;
    Vertex low;
    Vertex next_neighbour = 0;
    Vertex before = 0;
    Vertex after = 0;
    bool lies_before_child = true;
  };

  void search(const Graph& graph, const Bead& bead);
  void insert_between(Vertex node, Vertex before, Vertex after);

  Meter& meter_;
  VertexSet members_;
  Buffer<Vertex> node_of_;
  Buffer<Node> nodes_;
  Buffer<Vertex> order_;
};

}  // namespace stpaths
