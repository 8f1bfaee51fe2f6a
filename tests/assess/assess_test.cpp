#include "stpaths/assess.h"

#include <fmt/core.h>

#include "cli/choices.h"
#include "common/brute_force.h"
#include "common/properties.h"

namespace stpaths::testing {
namespace {

struct Engine {
  std::string name;
  AssessQuery query;
};

std::ostream& operator<<(std::ostream& out, const Engine& engine) { return out << engine.name; }

std::string as_test_name(std::string name) {
  std::ranges::replace(name, '-', '_');
  return name;
}

std::vector<Engine> all_engines() {
  std::vector<Engine> engines;
  const auto add = [&](const std::string& name, const AssessQuery& query) {
    engines.push_back({as_test_name(name), query});
  };
  for (const auto& [name, algorithm] : cli::assess_algorithms) {
    add(std::string(name), {.algorithm = algorithm});
    add(std::string(name) + "_unpruned", {.algorithm = algorithm, .prune = false});
    if (algorithm != AssessAlgorithm::automatic && algorithm != AssessAlgorithm::path_assess) {
      continue;
    }
    for (const auto& bound : cli::bounds) {
      for (const auto& strategy : cli::strategies) {
        add(fmt::format("{}_{}_{}", name, bound.name, strategy.name),
            {.algorithm = algorithm, .bound = bound.value, .strategy = strategy.value});
      }
    }
  }
  return engines;
}

Assessment ask(const Instance& instance, const Count& threshold, AssessQuery query = {},
               const Budget& budget = {}) {
  query.source = instance.source;
  query.target = instance.target;
  query.threshold = threshold;
  return assess(instance.graph, query, budget);
}

// YES at the count, and NO with the exact count at one more.
void expect_count(const Instance& instance, const Count& count, const AssessQuery& query = {}) {
  if (count > 0) {
    const Assessment yes = ask(instance, count, query);
    EXPECT_EQ(yes.answer, Answer::yes);
    EXPECT_EQ(yes.lower, count);
  }
  const Assessment no = ask(instance, count + 1, query);
  EXPECT_EQ(no.answer, Answer::no);
  EXPECT_EQ(no.lower, count);
  EXPECT_TRUE(no.exact);
}

Count power(unsigned base, unsigned exponent) {
  return parse_threshold(fmt::format("{}^{}", base, exponent));
}

class EveryEngine : public ::testing::TestWithParam<Engine> {};

TEST_P(EveryEngine, AgreesWithBruteForce) {
  AssessQuery query = GetParam().query;
  const auto check = [&](const Instance& instance, Meter& /*meter*/) {
    const Count count = brute_force(instance);
    query.on_progress = [&](std::uint64_t /*steps*/, const Count& lower) {
      EXPECT_LE(lower, count);
    };
    ++query.seed;
    expect_count(instance, count, query);
    if (count < 2) return;
    const Assessment half = ask(instance, count / 2, query);
    EXPECT_EQ(half.answer, Answer::yes);
    EXPECT_TRUE(half.exact ? half.lower == count : half.lower <= count);
  };
  for_random_instances(2500, check,
                       query.bound == Bound::cyclomatic
                           ? std::span<const Direction>(undirected_only)
                           : both_directions);
  expect_count({clique(3).graph, 1, 1}, 1, GetParam().query);
}

TEST_P(EveryEngine, HonoursConstraintsOrRefusesThem) {
  AssessQuery query = GetParam().query;
  const bool takes_limits = !query.bound && (query.algorithm == AssessAlgorithm::automatic ||
                                             query.algorithm == AssessAlgorithm::exhaustive);
  Random random(7);
  const auto check = [&](Instance instance, Meter& /*meter*/) {
    if (random.one_in(20)) instance.target = instance.source;
    query.constraints = random_constraints(random, instance.graph.vertex_count());
    if (query.constraints.limit_length() && !takes_limits) {
      EXPECT_THROW(ask(instance, 1, query), Error);
      query.constraints = {.avoid = query.constraints.avoid};
    }
    const Edge ends{instance.source, instance.target};
    expect_count(instance, total(brute_force(instance.graph, ends, query.constraints)), query);
  };
  for_random_instances(takes_limits ? 1500 : 100, check,
                       query.bound == Bound::cyclomatic
                           ? std::span<const Direction>(undirected_only)
                           : both_directions);
}

TEST_P(EveryEngine, StopsWithItsBestBound) {
  std::atomic<bool> stop = false;
  AssessQuery query = GetParam().query;
  query.on_progress = [&](std::uint64_t steps, const Count& lower) {
    stop = steps > 0 && lower > 0;
  };
  const Assessment result = ask(grid(30, 30), power(10, 230), query, {.stop_requested = &stop});
  EXPECT_EQ(result.answer, Answer::unknown);
  EXPECT_EQ(result.stopped, StopReason::request);
  EXPECT_GT(result.lower, 0);
  EXPECT_FALSE(result.exact);
}

INSTANTIATE_TEST_SUITE_P(Assess, EveryEngine, ::testing::ValuesIn(all_engines()),
                         ::testing::PrintToStringParamName());

// Their paths are as deep as the graph, and no stack would hold a recursion over them.
class DeepGraphs : public ::testing::TestWithParam<AssessAlgorithm> {};

TEST_P(DeepGraphs, APathAndACycleOfFiveMillionVertices) {
  constexpr Vertex size = 5'000'000;
  Edges edges = path_edges(size);
  const AssessQuery query{.algorithm = GetParam()};
  EXPECT_EQ(ask(end_to_end(size, edges, Direction::undirected), 2, query).lower, 1);
  edges.push_back({size - 1, 0});
  EXPECT_EQ(ask(end_to_end(size, edges, Direction::directed), 2, query).lower, 1);
  const Assessment cycle = ask({Graph(size, edges, Direction::undirected), 0, size / 2}, 3, query);
  EXPECT_EQ(cycle.answer, Answer::no);
  EXPECT_EQ(cycle.lower, 2);
}

INSTANTIATE_TEST_SUITE_P(Assess, DeepGraphs,
                         ::testing::Values(AssessAlgorithm::automatic, AssessAlgorithm::path_assess,
                                           AssessAlgorithm::johnson, AssessAlgorithm::classic_bcc,
                                           AssessAlgorithm::exhaustive),
                         [](const auto& test) {
                           return as_test_name(
                               std::string(cli::name_of(test.param, cli::assess_algorithms)));
                         });

TEST(Assess, CountsPastTheMantissaAreExact) {
  for (const auto& bound : cli::bounds) {
    for (const auto algorithm : {AssessAlgorithm::automatic, AssessAlgorithm::path_assess}) {
      expect_count(necklace(300, 3), power(3, 300), {.algorithm = algorithm, .bound = bound.value});
    }
  }
}

TEST(Assess, ALongBeadStringTakesLinearSpace) { expect_count(necklace(50000, 2), power(2, 50000)); }

TEST(Assess, AnAcyclicGraphTakesNoExpansion) {
  Count binomial;
  mpz_bin_uiui(binomial.get_mpz_t(), 198, 99);
  const Instance instance = grid(100, 100, Direction::directed);
  expect_count(instance, binomial);
  EXPECT_EQ(ask(instance, binomial + 1).steps, 0U);
}

TEST(Assess, AcyclicBlocksOfACyclicGraphAreSweptToo) {
  // Two vertices that point at each other, with 4 ways past them, before a large acyclic grid.
  constexpr Vertex side = 60;
  constexpr Vertex source = side * side;
  Edges edges{{source, source + 1},     {source, source + 2}, {source + 1, source + 2},
              {source + 2, source + 1}, {source + 1, 0},      {source + 2, 0}};
  for (const auto& [from, to] : arcs_of(grid(side, side, Direction::directed).graph)) {
    edges.push_back({from, to});
  }
  Count binomial;
  mpz_bin_uiui(binomial.get_mpz_t(), 2 * side - 2, side - 1);
  expect_count({Graph(source + 3, edges, Direction::directed), source, source - 1}, 4 * binomial,
               {.algorithm = AssessAlgorithm::path_assess});
}

TEST(Assess, ASmallGraphGetsItsCountWithANo) {
  expect_count(grid(6, 6), 1262816);
  expect_count(grid(36, 2), power(2, 35));

  // Too dense for the sweep of strong components. A path is any sequence of the 14 inner vertices.
  Edges arcs;
  for (const auto& [from, to] : arcs_of(clique(16).graph)) arcs.push_back({from, to});
  expect_count(end_to_end(16, arcs, Direction::directed), 236975164805UL);
}

TEST(Assess, LargeNarrowBlocksAreHandedToTheExactEngines) {
  expect_count(grid(3, 100), count_paths(grid(100, 3).graph, {Edge{0, 299}}).count.value());
  expect_count(grid(9, 9), Count("3266598486981642"));
}

TEST(Assess, LengthLimitsOnALargeGraphNeedNoCount) {
  const Instance instance = grid(100, 100);
  for (const Constraints& limits :
       {Constraints{.max_length = 400}, Constraints{.min_length = 205}}) {
    const Assessment result = ask(instance, power(10, 40), {.constraints = limits},
                                  {.deadline = Budget::Clock::now() + std::chrono::minutes(1)});
    EXPECT_EQ(result.answer, Answer::yes);
  }
}

TEST(Assess, ALooseLengthLimitHidesNoPathsOfADenseGraph) {
  Random random(1);
  const Instance instance =
      end_to_end(2000, random_edges(random, 2000, 20000), Direction::undirected);
  const Assessment result = ask(instance, power(10, 20), {.constraints = {100, 200}},
                                {.deadline = Budget::Clock::now() + std::chrono::minutes(1)});
  EXPECT_EQ(result.answer, Answer::yes);
}

TEST(Assess, ACliqueBehindTheSourceIsNoTrap) {
  Edges edges{{0, 20}};
  for (const auto& [from, to] : arcs_of(clique(20).graph)) edges.push_back({from, to});
  for (const Direction direction : both_directions) {
    for (const auto& algorithm : cli::assess_algorithms) {
      expect_count(end_to_end(21, edges, direction), 1, {.algorithm = algorithm.value});
    }
  }
}

TEST(Assess, RefusesWhatItCannotHonour) {
  EXPECT_THROW(ask(grid(2, 2, Direction::directed), 1, {.bound = Bound::cyclomatic}), Error);
  EXPECT_THROW(
      ask(grid(2, 2), 1, {.algorithm = AssessAlgorithm::johnson, .strategy = Strategy::lifo}),
      Error);
  EXPECT_THROW(ask(grid(2, 2), 0), Error);
  EXPECT_THROW(ask({grid(2, 2).graph, 0, 4}, 1), Error);
}

}  // namespace
}  // namespace stpaths::testing
