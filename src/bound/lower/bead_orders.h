// The standard orders of a bead. None is best on every graph.
#pragma once

#include <optional>

#include "bound/lower/depth_first_order.h"
#include "bound/lower/st_numbering.h"
#include "problem/problem.h"

namespace stpaths {

class BeadOrders {
 public:
  // Reusable for any graph that is no larger, and as directed or undirected as this one.
  BeadOrders(const Graph& graph, Meter& meter);

  [[nodiscard]] int count() const;

  // The inner vertices, from the exit's side to the entries'. All but order 0 need a single entry.
  std::span<const Vertex> order(const BidirectionalGraph& network, const Bead& bead, int number);

  // From the source to the target, with the order number_of(i) in the i-th bead.
  Buffer<Vertex> along_bead_string(const Problem& problem,
                                   const std::function<int(std::size_t)>& number_of);

 private:
  Vertex vertex_count_;
  bool directed_;
  Meter& meter_;
  DepthFirstOrder depth_first_;
  std::optional<StNumbering> st_numbering_;
};

}  // namespace stpaths
