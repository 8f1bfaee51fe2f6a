// Local search for an order of the vertices that many paths follow.
#pragma once

#include "bound/bead_orders.h"
#include "bound/flow.h"
#include "reduce/prune.h"

namespace stpaths {

class OrderSearch {
 public:
  // The source differs from the target, and reaches it.
  OrderSearch(const Instance& instance, std::size_t most_vertices, std::uint64_t seed,
              Meter& meter);

  // One round, in about linear time. It may end early at `goal`.
  void improve(RoundedDown goal);

  // An extra round, whose order has no more vertices than the goal needs.
  void start_from_a_path(RoundedDown goal);

  [[nodiscard]] RoundedDown lower() const { return best_paths_; }
  [[nodiscard]] const Buffer<Vertex>& order() const { return best_order_; }

  // Whether the later half of many rounds has gained nothing.
  [[nodiscard]] bool stagnates() const { return rounds_ > 100 + 2 * last_gain_; }

 private:
  void start_from_standard_order(int number);
  void make_move(std::uint64_t round, RoundedDown goal);
  void keep_if_best();
  bool try_order(std::span<const Vertex> order);

  Instance instance_;
  Meter& meter_;
  Network network_;
  std::mt19937_64 random_;
  Flow flow_;

  BeadOrders standard_orders_;
  Buffer<Vertex> bead_vertices_;
  std::vector<Bead> beads_;

  Buffer<Vertex> best_order_;
  RoundedDown best_paths_;
  std::uint64_t rounds_ = 0;
  std::uint64_t last_gain_ = 0;
};

}  // namespace stpaths
