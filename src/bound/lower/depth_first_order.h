#pragma once

#include <span>

#include "problem/beads.h"

namespace stpaths {

// Which neighbour a depth-first search takes first.
enum class Preference { none, low_degree, far_from_other_end };

// Depth-first orders of a bead's inner vertices, from the exit's side to the entries'. An order
// loses only the arcs that close a cycle, so on an acyclic bead it loses no path.
class DepthFirstOrder {
 public:
  DepthFirstOrder(Vertex vertex_count, Meter& meter);

  std::span<const Vertex> from_entries(const BidirectionalGraph& network, const Bead& bead,
                                       Preference preference);

  // For a bead with one entry. A search from the entry may use up, early on, the few vertices that
  // lead to the exit; this one puts those last.
  std::span<const Vertex> from_exit(const BidirectionalGraph& network, const Bead& bead,
                                    Preference preference);

 private:
  struct Search {
    const Graph& along;
    const Graph& against;
    std::span<const Vertex> vertices;
    std::span<const Vertex> starts;
    Vertex other_end;
  };

  void find_postorder(const Search& search, Preference preference);
  void rank_by_degree(const Search& search);
  void rank_by_distance(const Search& search);

  Vertex vertex_count_;
  Meter& meter_;
  VertexSet unvisited_;
  Buffer<Vertex> rank_;  // Higher goes first.
  Buffer<Vertex> stack_;
  Buffer<Vertex> order_;
};

}  // namespace stpaths
