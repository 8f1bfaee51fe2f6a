#include "estimate/walks/sampler.h"

#include <numeric>

#include "estimate/walks/plain_walk.h"
#include "estimate/walks/population.h"

namespace stpaths::estimation {
namespace {

constexpr unsigned pilot_walks = 8;
constexpr unsigned pilot_rounds = 5;

struct Trial {
  GuideMaker guide;
  // Of the logarithms of its estimates. A round that found no path counts as having found one.
  double mean = 0;
  double spread = 0;
  bool missed = false;
  double work_per_walk = 0;

  // Every guide is right on average, so one whose estimates are mostly lower has a heavier tail.
  [[nodiscard]] double merit() const { return mean - spread; }
};

Trial try_guide(const Course& course, GuideMaker guide, Dice& dice, Meter& meter) {
  const std::uint64_t before = meter.spent();
  Trial trial{std::move(guide)};
  Population population(course, trial.guide, meter);
  double mean_square = 0;
  for (unsigned round = 0; round < pilot_rounds; ++round) {
    const double logarithm = population.log_estimate(pilot_walks, dice);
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

// Degrees promise too many paths where cycles are short, and a guide that believes them clings to
// large regions. So its scores are scaled until its guess for the whole course is what a pilot
// finds.
GuideMaker fitted_region_guide(const Course& course, double work_allowed, Dice& dice,
                               Meter& meter) {
  const auto at = [&](double scale) { return region_guide(course, work_allowed, scale, meter); };
  const auto guess_at = [&](double scale) {
    return Population(course, at(scale), meter).log_guess();
  };
  constexpr double least_scale = 0.6;
  const double lowest = guess_at(least_scale);
  const double highest = guess_at(1);
  if (!(highest - lowest > 1)) return at(1);
  const double found = try_guide(course, at(std::midpoint(least_scale, 1.0)), dice, meter).mean;
  return at(std::lerp(least_scale, 1, std::clamp((found - lowest) / (highest - lowest), 0.0, 1.0)));
}

Trial best_guide(const Course& course, double work_allowed, Dice& dice, Meter& meter) {
  // Without direction or lengths, the table says the same of every vertex.
  if (!course.graph().directed() && !course.limited()) {
    return try_guide(course, fitted_region_guide(course, work_allowed, dice, meter), dice, meter);
  }

  Trial table = try_guide(course, table_guide(course, meter), dice, meter);
  constexpr double small_spread = 0.1;
  if (!table.missed && table.spread < small_spread) return table;

  // The region is blind to lengths, and has a heavy tail unless the table holds it down.
  GuideMaker guide = table_knows_lengths(course)
                         ? lower_of(region_guide(course, work_allowed, 1, meter), table.guide)
                         : fitted_region_guide(course, work_allowed, dice, meter);
  Trial region = try_guide(course, std::move(guide), dice, meter);
  // It also costs more, and a pilot is noisy, so it must win clearly.
  constexpr double margin = 0.25;
  return region.merit() > table.merit() + margin ? std::move(region) : std::move(table);
}

}  // namespace

Sampler::Sampler(Course course, bool guided, double work_allowed, Dice& dice, Meter& meter)
    : course_(std::move(course)) {
  if (guided) {
    Trial best = best_guide(course_, work_allowed, dice, meter);
    guide_ = std::move(best.guide);
    work_per_walk_ = best.work_per_walk;
    return;
  }
  constexpr unsigned walks = pilot_walks * pilot_rounds;
  const std::uint64_t before = meter.spent();
  log_mean_of_plain_walks(course_, walks, dice, meter);
  work_per_walk_ = static_cast<double>(meter.spent() - before) / walks;
}

std::uint64_t Sampler::largest_round() const {
  return guide_ ? Population::largest_size(course_.graph()) : 1 << 16;
}

Real Sampler::estimate(std::uint64_t walks, Dice& dice, Meter& meter) const {
  return from_log(guide_ ? Population(course_, guide_, meter).log_estimate(walks, dice)
                         : log_mean_of_plain_walks(course_, walks, dice, meter));
}

}  // namespace stpaths::estimation
