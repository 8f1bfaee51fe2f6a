#include "estimate/walks/sampler.h"

#include <numeric>

#include "estimate/walks/particle_filter.h"
#include "estimate/walks/plain_walk.h"

namespace stpaths::estimation {
namespace {

constexpr unsigned pilot_walks = 8;
constexpr unsigned pilot_rounds = 5;

struct Trial {
  LookaheadMaker lookahead;
  // Of the logarithms of its estimates. A round that found no path counts as having found one.
  double mean = 0;
  double spread = 0;
  bool missed = false;
  double work_per_walk = 0;

  // Every lookahead is right on average, so one whose estimates are mostly lower has a heavier
  // tail.
  [[nodiscard]] double merit() const { return mean - spread; }
};

Trial try_lookahead(const SamplingGraph& sampling, LookaheadMaker lookahead,
                    RandomGenerator& random, Meter& meter) {
  const std::uint64_t before = meter.spent();
  Trial trial{std::move(lookahead)};
  ParticleFilter filter(sampling, trial.lookahead, meter);
  double mean_square = 0;
  for (unsigned round = 0; round < pilot_rounds; ++round) {
    const double logarithm = filter.log_estimate(pilot_walks, random);
    if (logarithm == log_of_zero) {
      trial.missed = true;
      continue;
    }
    trial.mean += logarithm / pilot_rounds;
    mean_square += logarithm * logarithm / pilot_rounds;
  }
  trial.spread = std::sqrt(std::max(0.0, mean_square - trial.mean * trial.mean));
  trial.work_per_walk = static_cast<double>(meter.spent() - before) / (pilot_rounds * pilot_walks);
  return trial;
}

// Degrees promise too many paths where cycles are short, and a lookahead that believes them clings
// to large regions. So its scores are scaled until its guess for the whole sampling is what a pilot
// finds.
LookaheadMaker fitted_region_lookahead(const SamplingGraph& sampling, double work_allowed,
                                       RandomGenerator& random, Meter& meter) {
  const auto at = [&](double scale) {
    return region_lookahead(sampling, work_allowed, scale, meter);
  };
  const auto guess_at = [&](double scale) {
    return ParticleFilter(sampling, at(scale), meter).log_guess_at_source();
  };
  constexpr double least_scale = 0.6;
  const double lowest = guess_at(least_scale);
  const double highest = guess_at(1);
  if (!(highest - lowest > 1)) return at(1);
  const double found =
      try_lookahead(sampling, at(std::midpoint(least_scale, 1.0)), random, meter).mean;
  return at(std::lerp(least_scale, 1, std::clamp((found - lowest) / (highest - lowest), 0.0, 1.0)));
}

Trial best_lookahead(const SamplingGraph& sampling, double work_allowed, RandomGenerator& random,
                     Meter& meter) {
  // Without direction or lengths, the table says the same of every vertex.
  if (!sampling.graph().directed() && !sampling.limited()) {
    return try_lookahead(sampling, fitted_region_lookahead(sampling, work_allowed, random, meter),
                         random, meter);
  }

  Trial table = try_lookahead(sampling, table_lookahead(sampling, meter), random, meter);
  constexpr double small_spread = 0.1;
  if (!table.missed && table.spread < small_spread) return table;

  // The region is blind to lengths, and has a heavy tail unless the table holds it down.
  LookaheadMaker lookahead =
      table_knows_lengths(sampling)
          ? lower_of(region_lookahead(sampling, work_allowed, 1, meter), table.lookahead)
          : fitted_region_lookahead(sampling, work_allowed, random, meter);
  Trial region = try_lookahead(sampling, std::move(lookahead), random, meter);
  // It also costs more, and a pilot is noisy, so it must win clearly.
  constexpr double margin = 0.25;
  return region.merit() > table.merit() + margin ? std::move(region) : std::move(table);
}

}  // namespace

Sampler::Sampler(SamplingGraph sampling, bool guided, double work_allowed, RandomGenerator& random,
                 Meter& meter)
    : sampling_(std::move(sampling)) {
  if (guided) {
    Trial best = best_lookahead(sampling_, work_allowed, random, meter);
    lookahead_ = std::move(best.lookahead);
    work_per_walk_ = best.work_per_walk;
    return;
  }
  constexpr unsigned walks = pilot_walks * pilot_rounds;
  const std::uint64_t before = meter.spent();
  log_mean_of_plain_walks(sampling_, walks, random, meter);
  work_per_walk_ = static_cast<double>(meter.spent() - before) / walks;
}

std::uint64_t Sampler::largest_round() const {
  return lookahead_ ? ParticleFilter::largest_size(sampling_.graph()) : 1 << 16;
}

Real Sampler::estimate(std::uint64_t walks, RandomGenerator& random, Meter& meter) const {
  return from_log(lookahead_
                      ? ParticleFilter(sampling_, lookahead_, meter).log_estimate(walks, random)
                      : log_mean_of_plain_walks(sampling_, walks, random, meter));
}

}  // namespace stpaths::estimation
