// The orientation bound for paths of certain lengths: a sweep over vertices and lengths.
#pragma once

#include "reduce/prune.h"
#include "support/length_polynomial.h"
#include "support/rounded_down.h"

namespace stpaths {

class LengthSweep {
 public:
  // The source differs from the target.
  LengthSweep(const Instance& instance, Length shortest, Length longest, Meter& meter);

  // Tries another order, and every few calls more lengths at each vertex.
  void improve();
  [[nodiscard]] bool exhausted() const { return window_ == 0; }

  [[nodiscard]] RoundedDown lower() const { return best_paths_; }
  [[nodiscard]] const Buffer<Vertex>& order() const { return best_order_; }

 private:
  [[nodiscard]] RoundedDown sweep() const;

  Instance instance_;
  Length shortest_;
  Length longest_;
  Meter& meter_;
  Buffer<Length> before_;
  Buffer<Length> after_;
  Buffer<Vertex> order_;  // From the source to the target.

  // At each vertex, the prefixes are kept that have fewer than this many edges more than the
  // shortest.
  Length window_ = 0;
  std::size_t rounds_ = 0;
  RoundedDown best_paths_;
  Buffer<Vertex> best_order_;
};

// What a length sweep proves with about that much work.
Count quick_lower_bound(const Instance& instance, Length shortest, Length longest,
                        std::uint64_t effort, Meter& meter);

}  // namespace stpaths
