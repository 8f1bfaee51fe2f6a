// The lower bound that a search for a good order proves, within limits on the length.
#pragma once

#include "bound/order_search.h"
#include "support/length_polynomial.h"

namespace stpaths {

class OrderBound {
 public:
  // The source differs from the target, and reaches it.
  OrderBound(const Instance& instance, Length shortest, Length longest, std::uint64_t seed,
             Meter& meter);

  // One round, which may end early at `goal`. The first can be one that keeps the order small.
  void improve(const Count& goal);
  void start_small(const Count& goal);

  [[nodiscard]] bool stagnates() const { return search_.stagnates(); }
  [[nodiscard]] const Count& lower() const { return lower_; }
  [[nodiscard]] const Buffer<Vertex>& order() const { return order_; }

 private:
  void judge_order();
  [[nodiscard]] RoundedDown long_paths(std::span<const Vertex> order) const;

  Graph graph_;
  Length shortest_;
  Meter& meter_;
  OrderSearch search_;
  Count too_short_ = 0;  // At least the number of paths below the minimum.
  RoundedDown judged_;
  std::uint64_t next_sweep_ = 0;
  Count lower_ = 0;
  Buffer<Vertex> order_;
};

}  // namespace stpaths
