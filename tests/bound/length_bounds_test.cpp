#include "bound/lower/lower_bounds.h"
#include "bound/upper/upper_bound.h"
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
    const Problem problem = instance.problem().within(shortest, longest);
    const Count lower = quick_lower_bound(problem, Work{1} << 40);
    EXPECT_LE(lower, count);
    EXPECT_TRUE(shortest > 0 || count == 0 || lower > 0);
    EXPECT_GE(upper_bound_on_paths(problem, 0, meter), count);
  });
}

TEST(LengthBounds, WalksThatNeverTurnBackAreExactUntilTheyCanLoop) {
  const Instance instance = grid(20, 20);
  Meter meter({});
  Count shortest_paths;
  mpz_bin_uiui(shortest_paths.get_mpz_t(), 38, 19);
  EXPECT_EQ(upper_bound_on_paths(instance.problem({0, 38}), 0, meter), shortest_paths);
  const CountQuery query{.ends = Edge{0, 399}, .constraints = {.max_length = 40}};
  EXPECT_EQ(upper_bound_on_paths(instance.problem({0, 40}), 0, meter),
            count_paths(instance.graph, query).count);
}

}  // namespace
}  // namespace stpaths::testing
