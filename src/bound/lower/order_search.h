// Local search for an order of the vertices that many paths follow.
//
// It starts from each standard order and from a greedy walk, and in between alternates two moves of
// about linear time: relocating single vertices, and adding excursions through the free ones. The
// current order and its counts are a CountedOrder.
#pragma once

#include "bound/lower/bead_orders.h"
#include "bound/lower/counted_order.h"
#include "schedule/tuning.h"

namespace stpaths {

class OrderSearch {
 public:
  // The problem is reduced, and must outlive it. No order has room for too long a path.
  OrderSearch(const Problem& problem, Meter& meter);

  // One round, in about linear time. It may end early at `goal`.
  void improve(RoundedDown goal);

  [[nodiscard]] RoundedDown lower() const { return best_paths_; }
  [[nodiscard]] const Buffer<Vertex>& order() const { return best_order_; }

  // Whether the later half of many rounds has gained nothing.
  [[nodiscard]] bool stagnates() const {
    return rounds_ > tuning::rounds_before_stagnation + 2 * last_gain_;
  }

 private:
  void start_from_a_path(RoundedDown goal);
  void make_move(std::uint64_t round, RoundedDown goal);
  void keep_if_best();
  bool try_order(std::span<const Vertex> order);

  const Problem& problem_;
  Meter& meter_;
  std::mt19937_64 random_;
  CountedOrder counted_;
  BeadOrders standard_orders_;

  Buffer<Vertex> best_order_;
  RoundedDown best_paths_;
  std::uint64_t rounds_ = 0;
  std::uint64_t last_gain_ = 0;
};

}  // namespace stpaths
