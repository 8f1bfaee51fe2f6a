// A vertex-separation order, which gives a path decomposition. Its cost is the sum of the modelled
// table sizes over its cuts.
//
// It is improved by moving one vertex at a time. The size of each cut is kept in an array, so one
// pass over the nearby cuts prices every place for a vertex.
#pragma once

#include <random>

#include "exact/frontier/decomposition/indexed_kernel.h"

namespace stpaths::frontier {

using Order = std::vector<Vertex>;

// What the first vertices of an order leave on the frontier: their neighbours, and their cliques.
class Cut {
 public:
  explicit Cut(const IndexedKernel& kernel);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::size_t links_behind(Vertex vertex) const { return links_behind_[vertex]; }

  // How much the size grows with this vertex.
  [[nodiscard]] int growth(Vertex vertex) const;
  void take(Vertex vertex);

 private:
  const IndexedKernel& kernel_;
  int size_ = 0;
  std::vector<std::uint8_t> behind_;
  std::vector<Vertex> links_behind_;
  std::vector<Vertex> members_behind_;
};

class SeparationOrder {
 public:
  SeparationOrder(const IndexedKernel& kernel, Order order, Meter& meter);

  [[nodiscard]] const Order& order() const { return order_; }
  [[nodiscard]] double cost() const { return cost_; }

  // Moves a random vertex to a random place nearby that costs at most `tolerance` times the mean
  // cost of a step more than the best one.
  void move_random_vertex(double tolerance, std::mt19937_64& random);

 private:
  void find_growths(Vertex vertex, std::size_t first, std::size_t last);
  void move(std::size_t from, std::size_t to);

  const IndexedKernel* kernel_;
  Meter* meter_;
  Order order_;
  std::vector<std::size_t> place_;
  std::vector<int> sizes_;  // After 0, 1, ... vertices.
  double cost_ = 0;

  std::vector<int> growths_;
  std::vector<int> sizes_without_;
  std::vector<double> costs_;
};

}  // namespace stpaths::frontier
