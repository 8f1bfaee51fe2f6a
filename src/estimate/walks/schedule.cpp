#include "estimate/walks/schedule.h"

#include "estimate/rounds.h"

namespace stpaths::estimation {
namespace {

struct Stage {
  std::uint64_t rounds;
  std::uint64_t size;
  std::uint64_t larger_rounds = 0;  // The first so many have one more walk.

  [[nodiscard]] std::uint64_t walks_before(std::uint64_t round) const {
    return round * size + std::min(round, larger_rounds);
  }
};

// The first gives the result. Where its rounds are long, ever smaller stages follow. They are run
// before it, so that an early stop has something to show.
std::vector<Stage> stages_for(std::span<const Sampler> samplers, const Schedule& schedule,
                              bool has_deadline) {
  double work_per_walk = 0;
  std::uint64_t largest_round = UINT64_MAX;
  for (const Sampler& sampler : samplers) {
    work_per_walk += sampler.work_per_walk;
    largest_round = std::min(largest_round, sampler.largest_round);
  }
  const bool until_deadline = has_deadline && !schedule.samples;
  const double most_useful = until_deadline ? 0x1p40 : tuning::most_default_samples;
  const std::uint64_t samples = schedule.samples.value_or(static_cast<std::uint64_t>(
      std::clamp(schedule.work / work_per_walk, 2.0 * tuning::wanted_rounds, most_useful)));
  const std::uint64_t rounds =
      std::max(std::min(samples, tuning::wanted_rounds), (samples - 1) / largest_round + 1);
  std::vector<Stage> stages{
      {until_deadline ? UINT64_MAX : rounds, samples / rounds, samples % rounds}};

  while (stages.back().size >= tuning::preview_divisor &&
         static_cast<double>(stages.back().size) * work_per_walk > tuning::long_round) {
    stages.push_back({tuning::wanted_rounds, stages.back().size / tuning::preview_divisor});
  }
  return stages;
}

}  // namespace

void sample_product(std::span<const Sampler> samplers, const Count& scale, const Schedule& schedule,
                    const Budget& budget, Estimation& result) {
  const std::vector<Stage> stages = stages_for(samplers, schedule, budget.deadline.has_value());
  for (std::size_t index = stages.size(); index-- > 0 && !result.stopped;) {
    const Stage& stage = stages[index];
    const Rounds rounds = run_rounds(stage.rounds, budget, [&](std::uint64_t round, Meter& meter) {
      const std::uint64_t walks = stage.walks_before(round + 1) - stage.walks_before(round);
      RandomGenerator random(schedule.seed, round * stages.size() + index);
      std::vector<Real> values;
      for (const Sampler& sampler : samplers) {
        values.push_back(sampler.estimate(walks, random, meter));
      }
      return values;
    });
    result.stopped = rounds.stopped;
    if (rounds.count() < (result.estimate ? tuning::fewest_trusted_rounds : 1)) break;
    result.estimate = empirical_estimate(rounds.factors, Real(scale),
                                         stage.walks_before(rounds.count()), schedule.confidence);
  }
  if (result.estimate && result.estimate->value > 0 && result.estimate->high < result.lower) {
    result.estimate->doubt = "the whole interval is below the proven lower bound";
  }
}

}  // namespace stpaths::estimation
