#pragma once

#include <span>

#include "reduce/beads.h"

namespace stpaths {

// Which neighbour a depth-first search takes first.
enum class Preference { none, low_degree, far_from_exit };

// Postorders of a bead from its entries. An order loses only the arcs that close a cycle, so on an
// acyclic bead it loses no path.
class DepthFirstOrder {
 public:
  DepthFirstOrder(Vertex vertex_count, Meter& meter);

  // The inner vertices that the entries reach, each after those that it leads to.
  std::span<const Vertex> order(const Network& network, const Bead& bead, Preference preference);

 private:
  void rank_by_degree(const Graph& graph, const Bead& bead);
  void rank_by_distance(const Graph& backward, const Bead& bead);

  Vertex vertex_count_;
  Meter& meter_;
  VertexSet unvisited_;
  Buffer<Vertex> rank_;  // Higher goes first.
  Buffer<Vertex> stack_;
  Buffer<Vertex> order_;
};

}  // namespace stpaths
