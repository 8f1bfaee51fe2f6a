#include "count/frontier/stage.h"

#include "count/frontier/size_model.h"

namespace stpaths {

Stage plan_stage(const Program& program, std::size_t first, double states) {
  // States are sifted only between stages, and a bucket that grows much outgrows the cache.
  constexpr std::size_t most_passes = 5;
  constexpr double most_growth = 8;
  constexpr double states_per_bucket = 1 << 10;
  constexpr double most_buckets = 1 << 12;

  const Pass none;
  const Pass& before = first == 0 ? none : program.passes[first - 1];
  const bool small = states < small_table;
  Stage stage{.past_last = first, .untouched = before.live};
  double peak = 1;
  for (; stage.past_last < std::min(first + most_passes, program.passes.size());
       ++stage.past_last) {
    const Pass& pass = program.passes[stage.past_last];
    if (pass.kind != Pass::Kind::apply) break;
    const Mask rest = stage.untouched & ~pass.touched;
    const double growth = states_of(pass.size) / states_of(before.size);
    const bool splits_well = 2 * size_of(rest) >= size_of(before.live) && growth <= most_growth;
    if (!small && !splits_well && stage.past_last > first) break;
    stage.untouched = rest;
    stage.growth = growth;
    stage.visits += growth;
    peak = std::max(peak, growth);
  }
  if (!small) {
    const double buckets = std::min(states * peak / states_per_bucket, most_buckets);
    stage.bucket_count = std::bit_floor(static_cast<std::size_t>(buckets));
  }
  return stage;
}

}  // namespace stpaths
