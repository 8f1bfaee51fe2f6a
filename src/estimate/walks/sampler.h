// A course with the way of sampling that suits it.
#pragma once

#include "estimate/dice.h"
#include "estimate/walks/guide.h"

namespace stpaths::estimation {

class Sampler {
 public:
  // Pilot runs, which are then thrown away, choose the guide and measure the work of a walk. The
  // guide tries to keep that within `work_allowed`.
  Sampler(Course course, bool guided, double work_allowed, Dice& dice, Meter& meter);
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;

  [[nodiscard]] double work_per_walk() const { return work_per_walk_; }
  [[nodiscard]] std::uint64_t largest_round() const;

  // Unbiased. Any thread may call it.
  [[nodiscard]] Real estimate(std::uint64_t walks, Dice& dice, Meter& meter) const;

 private:
  Course course_;
  GuideMaker guide_;  // Empty for the plain walk.
  double work_per_walk_ = 1;
};

}  // namespace stpaths::estimation
