#include "bound/ceiling.h"
#include "bound/length_sweep.h"
#include "common/brute_force.h"
#include "common/properties.h"

namespace stpaths::testing {
namespace {

TEST(LengthBounds, EncloseTheCount) {
  Random random(1);
  for_random_instances(1500, [&](const Instance& instance, Meter& meter) {
    const Edge ends{instance.source, instance.target};
    const Length shortest = random.below(4);
    const Length longest = random.below(instance.graph.vertex_count());
    const Count count = total(brute_force(instance.graph, ends, {shortest, longest}));
    LengthSweep sweep(instance, shortest, longest, meter);
    while (!sweep.exhausted()) sweep.improve();
    const RoundedDown lower = sweep.lower();
    EXPECT_LE(lower.to_count(), count);
    EXPECT_TRUE(shortest > 0 || count == 0 || lower != RoundedDown());
    EXPECT_GE(path_ceiling(instance.graph, ends, longest, 0, meter), count);
  });
}

TEST(LengthBounds, WalksThatNeverTurnBackAreExactUntilTheyCanLoop) {
  const Instance instance = grid(20, 20);
  Meter meter({});
  Count shortest_paths;
  mpz_bin_uiui(shortest_paths.get_mpz_t(), 38, 19);
  EXPECT_EQ(path_ceiling(instance.graph, Edge{0, 399}, 38, 0, meter), shortest_paths);
  const CountQuery query{.ends = Edge{0, 399}, .constraints = {.max_length = 40}};
  EXPECT_EQ(path_ceiling(instance.graph, Edge{0, 399}, 40, 0, meter),
            count_paths(instance.graph, query).count);
}

}  // namespace
}  // namespace stpaths::testing
