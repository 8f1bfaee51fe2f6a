// The standard orders of a bead. None is best on every graph.
#pragma once

#include <optional>

#include "bound/depth_first_order.h"
#include "bound/st_numbering.h"

namespace stpaths {

class BeadOrders {
 public:
  // Serves networks of the graph's direction and up to its size.
  BeadOrders(const Graph& graph, Meter& meter);

  [[nodiscard]] int count() const;

  // The inner vertices, from the exit's side to the entries'. All but order 0 need a single entry.
  std::span<const Vertex> order(const Network& network, const Bead& bead, int number);

 private:
  Vertex vertex_count_;
  bool directed_;
  Meter& meter_;
  DepthFirstOrder depth_first_;
  std::optional<StNumbering> st_numbering_;
};

}  // namespace stpaths
