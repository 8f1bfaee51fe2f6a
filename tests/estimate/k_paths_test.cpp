#include "common/brute_force.h"
#include "common/graphs.h"
#include "estimate/calibration.h"
#include "estimate/kpaths/cheapest.h"
#include "estimate/kpaths/parsimonious_family.h"
#include "estimate/kpaths/plan.h"
#include "estimate/kpaths/rejection_sampler.h"

namespace stpaths::testing {
namespace {

using estimation::ParsimoniousFamily;

Count k_path_count(const Graph& graph, const KPathsQuery& query) {
  const std::uint64_t length = query.vertices - 1;
  if (length == 0 && !query.ends) return graph.vertex_count();
  return total(brute_force(graph, query.ends, {.min_length = length, .max_length = length}));
}

Problem k_path_problem(const Graph& graph, const KPathsQuery& query) {
  const auto length = static_cast<Length>(query.vertices - 1);
  return Problem(prepare(graph), query.ends, {{.threads = 1}, query.seed}).within(length, length);
}

// Over every k of `universe` elements, which are `spacing` apart, and every way of dividing them.
double worst_parsimony(const ParsimoniousFamily& family, Vertex universe, unsigned k,
                       Vertex spacing = 1) {
  std::vector<Mask> sets(family.size());
  for (std::size_t set = 0; set < sets.size(); ++set) {
    const Mask selector = family.selector(set);
    for (Vertex element = 0; element < universe; ++element) {
      const Mask label = family.label(element * spacing);
      if (ParsimoniousFamily::contains(selector, label)) sets[set] |= bit(element);
    }
  }
  const double fair_share = static_cast<double>(sets.size()) / static_cast<double>(bit(k));
  double worst = 0;
  for (Mask chosen = 0; chosen < bit(universe); ++chosen) {
    if (size_of(chosen) != k) continue;
    std::map<Mask, double> dividers;
    for (const Mask set : sets) ++dividers[set & chosen];
    if (dividers.size() != bit(k)) return 1;
    for (const auto& [inside, count] : dividers) {
      worst = std::max(worst, std::abs(count / fair_share - 1));
    }
  }
  return worst;
}

TEST(ParsimoniousFamily, DividesEverySmallSetEvenly) {
  for (const auto& [universe, k] : {std::pair{16U, 3U}, {13U, 4U}, {11U, 5U}, {8U, 6U}, {8U, 7U}}) {
    const auto family = ParsimoniousFamily::smallest(universe, k, 0.1);
    if (!family) FAIL();
    EXPECT_EQ(family->error(), 0);
    EXPECT_EQ(worst_parsimony(*family, universe, k), 0) << k;
  }
}

// It is the smaller one only for large universes, so these check some of the elements.
TEST(ParsimoniousFamily, StaysWithinItsErrorWhenApproximate) {
  for (const auto& [universe, k] : {std::pair{1U << 20, 3U}, {1U << 10, 4U}}) {
    const auto family = ParsimoniousFamily::smallest(universe, k, k == 3 ? 0.6 : 0.9);
    if (!family) FAIL();
    EXPECT_GT(family->error(), 0);
    EXPECT_LE(family->error(), 0.9);
    EXPECT_LE(worst_parsimony(*family, 6, k, universe / 6), family->error());
  }
}

TEST(KPaths, EveryMethodKeepsItsPromiseOnRandomGraphs) {
  for (std::uint64_t seed = 0; seed < 160; ++seed) {
    const Instance instance = random_cliques(seed, both_directions[seed % 2]);
    Random random(seed);
    KPathsQuery query{.vertices = 1 + random.below(4), .epsilon = 0.5, .delta = 1e-4, .seed = seed};
    if (random.one_in(2)) {
      query.ends = {instance.source, instance.target};
      query.vertices += random.below(3);
    }
    const Count count = k_path_count(instance.graph, query);
    for (const auto method : {KPathsMethod::automatic, KPathsMethod::divide_and_color,
                              KPathsMethod::deterministic, KPathsMethod::color_coding}) {
      query.method = method;
      const Estimate estimate =
          estimate_of(estimate_k_paths(instance.graph, query, {.threads = 1}));
      ASSERT_NE(estimate.guarantee, Guarantee::empirical) << seed;
      ASSERT_TRUE(covers(estimate, count)) << seed;
    }
  }
}

TEST(KPaths, NestedExplicitFamiliesGiveTheCount) {
  for (const Direction direction : both_directions) {
    Random random(1);
    const Graph graph(8, random_edges(random, 8, 30), direction);
    for (const std::uint64_t k : {5, 6, 7}) {
      const KPathsQuery query{.vertices = k, .method = KPathsMethod::deterministic};
      EXPECT_NEAR(estimate_of(estimate_k_paths(graph, query, {.threads = 1})).value.get_d(),
                  k_path_count(graph, query).get_d(), 1e-9);
    }
  }
}

TEST(KPaths, ColoringIsUnbiasedForOddAndEvenK) {
  const Graph graph = clique(7).graph;
  Meter meter({});
  for (KPathsQuery query : {KPathsQuery{.vertices = 3}, {.vertices = 5}, {.vertices = 6}}) {
    const estimation::ColoringInput problem(k_path_problem(graph, query), meter);
    query.epsilon = query.delta = 0.9;
    for (const auto make_plan :
         {estimation::plan_divide_and_color, estimation::plan_color_coding}) {
      expect_calibrated(k_path_count(graph, query), 200, [&](std::uint64_t seed) {
        query.seed = seed;
        return carry_out(make_plan(problem, query), {.threads = 1});
      });
    }
  }
}

TEST(KPaths, RejectionSamplingIsCalibrated) {
  Meter meter({});
  for (const Direction direction : both_directions) {
    const Graph graph = random_cliques(3, direction).graph;
    for (KPathsQuery query : {KPathsQuery{.vertices = 5}, {.vertices = 6, .ends = Edge{0, 1}}}) {
      query.epsilon = 0.5;
      expect_calibrated(k_path_count(graph, query), 200, [&](std::uint64_t seed) {
        query.seed = seed;
        estimation::RejectionSampler rejection(k_path_problem(graph, query), query, meter);
        return std::isfinite(rejection.forecast(1 << 20)) ? rejection.estimate() : Estimation();
      });
    }
  }
}

TEST(KPaths, GuidedWalksStandInForAProof) {
  const Graph graph = grid(4, 5).graph;
  Meter meter({});
  for (const KPathsQuery& query :
       {KPathsQuery{.vertices = 7}, {.vertices = 10, .ends = Edge{0, 19}}}) {
    const Estimation result =
        estimation::estimate_without_proof(k_path_problem(graph, query), query, meter);
    const Count count = k_path_count(graph, query);
    EXPECT_NEAR(Real(estimate_of(result).value / count).get_d(), 1, 0.1);
    EXPECT_LE(result.lower, count);
  }
}

TEST(KPaths, RepeatOnAnyNumberOfThreads) {
  for (const auto method : {KPathsMethod::divide_and_color, KPathsMethod::color_coding}) {
    const KPathsQuery query{.vertices = 4, .epsilon = 0.3, .method = method};
    const Graph graph = grid(4, 4).graph;
    EXPECT_EQ(estimate_of(estimate_k_paths(graph, query, {.threads = 1})).value,
              estimate_of(estimate_k_paths(graph, query, {.threads = 3})).value);
  }
}

TEST(KPaths, RefuseBadQueries) {
  const Graph graph = grid(3, 3).graph;
  for (const KPathsQuery& query : {KPathsQuery{.vertices = 0},
                                   {.ends = Edge{0, 9}},
                                   {.epsilon = 0},
                                   {.epsilon = 1},
                                   {.delta = 0}}) {
    EXPECT_THROW(estimate_k_paths(graph, query), Error);
  }
}

}  // namespace
}  // namespace stpaths::testing
