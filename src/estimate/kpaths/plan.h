// What a colouring method would do for an input, at what cost and with what guarantee.
#pragma once

#include <functional>
#include <string_view>

#include "estimate/kpaths/coloring_input.h"
#include "estimate/statistics.h"

namespace stpaths::estimation {

// The mean of `batches` values is the estimate. The input must outlive its plan.
struct Plan {
  std::string_view method;
  double batches;  // Infinite if the method cannot take the input.
  unsigned samples_per_batch;
  double work_per_batch;
  double error;       // Relative, and proved.
  double confidence;  // In that error.
  bool random;        // If so, fewer batches still give an estimate.

  // The sum of some of the values. Any thread may call it.
  std::function<double(std::uint64_t first, std::uint64_t count, Meter& meter)> sum{};

  [[nodiscard]] double work() const { return batches * work_per_batch; }
};

Plan plan_divide_and_color(const ColoringInput& input, const KPathsQuery& query);
Plan plan_deterministic(const ColoringInput& input, const KPathsQuery& query);
Plan plan_color_coding(const ColoringInput& input, const KPathsQuery& query);

Plan impossible_plan(std::string_view method);

// If the budget ends, a random plan gives an empirical interval.
Estimation carry_out(const Plan& plan, const Budget& budget);

}  // namespace stpaths::estimation
