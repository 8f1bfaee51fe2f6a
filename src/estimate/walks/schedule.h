// How many walks to run, and in rounds of what size.
#pragma once

#include <span>

#include "estimate/walks/sampler.h"

namespace stpaths::estimation {

struct Schedule {
  // Unset: until the deadline or, without one, as many as `work` pays for.
  std::optional<std::uint64_t> samples;
  double work;
  std::uint64_t seed;
  double confidence;
};

// Estimates `scale` times the product of the samplers' counts. The result has its lower bound.
void sample_product(std::span<const Sampler> samplers, const Count& scale, const Schedule& schedule,
                    const Budget& budget, Estimation& result);

}  // namespace stpaths::estimation
