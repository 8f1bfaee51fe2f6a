// A sampling with the way of sampling that suits it.
#pragma once

#include "estimate/random_generator.h"
#include "estimate/walks/lookahead.h"

namespace stpaths::estimation {

class Sampler {
 public:
  // Pilot runs, which are then thrown away, choose the lookahead and measure the work of a walk.
  // The lookahead tries to keep that within `work_allowed`.
  Sampler(SamplingGraph sampling, bool guided, double work_allowed, RandomGenerator& random,
          Meter& meter);
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;

  [[nodiscard]] double work_per_walk() const { return work_per_walk_; }
  [[nodiscard]] std::uint64_t largest_round() const;

  // Unbiased. Any thread may call it.
  [[nodiscard]] Real estimate(std::uint64_t walks, RandomGenerator& random, Meter& meter) const;

 private:
  SamplingGraph sampling_;
  LookaheadMaker lookahead_;  // Empty for the plain walk.
  double work_per_walk_ = 1;
};

}  // namespace stpaths::estimation
