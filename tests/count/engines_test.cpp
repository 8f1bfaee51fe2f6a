// Every engine, through the entry point, against brute force and known counts.
#include <gtest/gtest.h>

#include "common/brute_force.h"
#include "common/graphs.h"
#include "stpaths/paths.h"

namespace stpaths::testing {
namespace {

class EveryCounter : public ::testing::TestWithParam<CountAlgorithm> {
 protected:
  static CountQuery query_for(const Instance& instance) {
    return {.ends = Edge{instance.source, instance.target}, .algorithm = GetParam()};
  }

  // Direction, constraints, all pairs, lengths and pruning all vary with the seed.
  template <class Check>
  static void for_random_queries(std::uint64_t count, const Check& check) {
    for (std::uint64_t seed = 0; seed < count && !HasFailure(); ++seed) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed);
      Random random(~seed);
      const Direction direction = both_directions[random.below(2)];
      const Instance instance =
          random.one_in(3) ? random_cliques(seed, direction) : random_instance(seed, direction);
      CountQuery query = query_for(instance);
      query.constraints = random_constraints(random, instance.graph.vertex_count());
      if (random.one_in(3) && instance.graph.vertex_count() < 50) query.ends.reset();
      query.by_length = random.one_in(2);
      query.prune = !random.one_in(6);
      query.seed = seed;
      check(instance.graph, query, brute_force(instance.graph, query.ends, query.constraints),
            random);
    }
  }
};

TEST_P(EveryCounter, AgreesWithBruteForce) {
  for_random_queries(1200, [](const Graph& graph, const CountQuery& query, const Lengths& expected,
                              Random& /*random*/) {
    const PathCount result = count_paths(graph, query);
    EXPECT_EQ(result.count, total(expected));
    EXPECT_EQ(result.by_length, query.by_length ? expected : Lengths());
  });
}

TEST_P(EveryCounter, HasPartsThatAddUp) {
  for_random_queries(
      250, [](const Graph& graph, CountQuery query, const Lengths& expected, Random& random) {
        Count sum = 0;
        Lengths lengths;
        const Vertex parts = 2 + random.below(5);
        for (query.shard = {1, parts}; query.shard.part <= parts; ++query.shard.part) {
          const PathCount part = count_paths(graph, query, {.threads = 1 + random.below(3)});
          EXPECT_GE(part.count.value(), 0);
          sum += part.count.value();
          for (const auto& [length, paths] : part.by_length) lengths[length] += paths;
        }
        EXPECT_EQ(sum, total(expected));
        EXPECT_EQ(lengths, query.by_length ? expected : Lengths());
      });
}

TEST_P(EveryCounter, CountsBeyond64Bits) {
  // Two rows of squares, in which the paths of the shortest length have a closed form.
  const Instance instance = grid(40, 40);
  CountQuery query = query_for(instance);
  query.constraints.max_length = 78;
  Count expected;
  mpz_bin_uiui(expected.get_mpz_t(), 78, 39);
  if (GetParam() == CountAlgorithm::tree_frontier) {
    EXPECT_EQ(count_paths(grid(2, 200).graph, query_for(grid(2, 200))).count, Count(1) << 199);
  } else {
    EXPECT_EQ(count_paths(instance.graph, query).count, expected);
  }
}

INSTANTIATE_TEST_SUITE_P(Count, EveryCounter,
                         ::testing::Values(CountAlgorithm::automatic, CountAlgorithm::backtrack,
                                           CountAlgorithm::meet_in_the_middle,
                                           CountAlgorithm::frontier,
                                           CountAlgorithm::tree_frontier));

}  // namespace
}  // namespace stpaths::testing
