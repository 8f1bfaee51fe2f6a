#include "estimate/kpaths/plan.h"

#include <bit>

#include "estimate/rounds.h"

namespace stpaths::estimation {

Plan impossible_plan(std::string_view method) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return {method, infinity, 1, infinity, 0, 0, false};
}

Estimation carry_out(const Plan& plan, const Budget& budget) {
  const auto batches = static_cast<std::uint64_t>(std::min(plan.batches, 0x1p60));
  // Rounds are of one size, and a family of sets must be used exactly once.
  std::uint64_t per_round = std::bit_floor(static_cast<std::uint64_t>(
      std::max(1.0, std::min(tuning::work_per_round / plan.work_per_batch,
                             plan.batches / tuning::wanted_rounds))));
  while (!plan.random && batches % per_round != 0) per_round /= 2;

  const Rounds rounds =
      run_rounds((batches - 1) / per_round + 1, budget, [&](std::uint64_t round, Meter& meter) {
        const double sum = plan.sum(round * per_round, per_round, meter);
        return std::vector<Real>{sum / static_cast<double>(per_round)};
      });
  Estimation result{.method = std::string(plan.method), .stopped = rounds.stopped};
  if (rounds.stopped && (!plan.random || rounds.count() < 2)) return result;

  Estimate estimate = empirical_estimate(
      rounds.factors, 1, rounds.count() * per_round * plan.samples_per_batch, plan.confidence);
  if (!plan.random) estimate.standard_error = estimate.effective_samples = 0;
  result.estimate = rounds.stopped ? estimate : proved(estimate, plan.error, plan.confidence);
  return result;
}

}  // namespace stpaths::estimation
