#include <gmock/gmock.h>

#include "bound/lower/lower_bounds.h"
#include "common/brute_force.h"
#include "common/properties.h"
#include "solve/solve.h"

namespace stpaths::testing {
namespace {

template <class Check>
void for_random_path_queries(std::uint64_t seeds, const Check& check) {
  Random random(3);
  for_random_instances(seeds, [&](const Instance& instance, Meter& /*meter*/) {
    PathQuery query{instance.source, random.one_in(30) ? instance.source : instance.target};
    if (random.one_in(2)) {
      query.constraints = random_constraints(random, instance.graph.vertex_count());
    }
    check(instance.graph, query,
          total(brute_force(instance.graph, Edge{query.source, query.target}, query.constraints)));
  });
}

TEST(Bounds, EncloseTheCountUntilTheyMeetAtIt) {
  for_random_path_queries(600, [](const Graph& graph, const PathQuery& query, const Count& count) {
    const Bounds last = bound_paths(graph, query, {}, [&](const Bounds& bounds) {
      EXPECT_LE(bounds.lower, count);
      EXPECT_GE(bounds.upper.value(), count);
    });
    EXPECT_TRUE(last.exact());
    EXPECT_EQ(last.lower, count);
    EXPECT_EQ(last.stopped, std::nullopt);
  });
}

std::unique_ptr<Method> bound_by_patient_search(const Problem& problem, Tally& tally) {
  return bound_by_order_search(problem, tally, Patience::unlimited);
}

// On small graphs the exact count would come first, and hide what the others claim.
TEST(Bounds, NoMethodClaimsTooMuchAndEachProvesSomething) {
  for (const auto make : {bound_by_distance_orders, bound_by_patient_search, bound_by_bisection}) {
    int found_several = 0;
    for_random_path_queries(400,
                            [&](const Graph& graph, const PathQuery& query, const Count& count) {
                              const Problem problem = reduced(pose(prepare(graph), query, {}));
                              if (problem.trivial_count()) return;
                              Tally tally(count + 1);
                              const auto method = make(problem, tally);
                              for (int turn = 0; turn < 40 && !method->finished(); ++turn) {
                                method->advance(1 << 16);
                              }
                              EXPECT_LE(tally.lower(), count);
                              found_several += tally.lower() > 1 ? 1 : 0;
                            });
    EXPECT_GT(found_several, 50);
  }
}

TEST(Bounds, PiecesOfPiecesStayBelowTheCount) {
  std::size_t digits = 0;
  std::size_t proven_digits = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Random random(seed);
    Edges edges = random_edges(random, 81, 2);
    for (const auto& [from, to] : arcs_of(grid(9, 9).graph)) {
      if (!random.one_in(4)) edges.push_back({from, to});
    }
    const Graph graph(81, edges, both_directions[seed % 2]);
    PathQuery query{random.below(40), 41 + random.below(40)};
    if (seed % 3 > 0) query.constraints = {random.below(20), 20 + random.below(10)};
    const Problem problem = reduced(pose(prepare(graph), query, {}));
    if (problem.trivial_count()) continue;
    const Count count =
        count_paths(graph, {Edge{query.source, query.target}, query.constraints}).count.value();
    Tally tally(count + 1);
    run(*bound_by_bisection(problem, tally), {});
    EXPECT_LE(tally.lower(), count) << seed;
    digits += count.get_str().size();
    proven_digits += tally.lower().get_str().size();
  }
  EXPECT_GT(2 * proven_digits, digits);

  // The quarters of a grid are counted, and then its halves.
  Tally tally(Count(1) << 200);
  run(*bound_by_bisection(reduced(grid(11, 11).problem()), tally), {});
  EXPECT_GT(tally.lower(), Count("100000000000000000000"));
  EXPECT_LT(tally.lower(), Count("1568758030464750013214100"));
}

TEST(Bounds, AreCloseOnAGridThatIsTooWideToCountAtOnce) {
  const Count count("2266745568862672746374567396713098934866324885408319028");
  std::atomic<bool> close = false;
  const Bounds bounds =
      bound_paths(grid(16, 16).graph, {0, 255}, {.stop_requested = &close},
                  [&](const Bounds& so_far) { close = so_far.lower.get_str().size() >= 48; });
  EXPECT_EQ(bounds.stopped, StopReason::request);
  EXPECT_LT(bounds.lower, count);
  EXPECT_GT(bounds.upper.value(), count);
  EXPECT_LE(bounds.upper.value(), Count(1) << 225);
}

TEST(Bounds, AThresholdAboveTheUpperOneIsANoWithoutACount) {
  const Assessment result = assess(grid(60, 60).graph, {0, 3599, Count(1) << 3600});
  EXPECT_EQ(result.answer, Answer::no);
  EXPECT_FALSE(result.exact);
  EXPECT_LT(result.upper.value(), Count(1) << 3600);
}

std::vector<Vertex> order_for(const Graph& graph, const AssessQuery& query) {
  std::vector<Vertex> order;
  assess(prepare(graph), query, {}, &order);
  return order;
}

TEST(Witness, HasTheThresholdsForwardPaths) {
  int proofs_of_several = 0;
  for_random_path_queries(300, [&](const Graph& graph, const PathQuery& query, const Count& count) {
    for (const Count& threshold : {Count(1), Count(2), Count(count / 2 + 1), Count(count + 1)}) {
      const auto order = order_for(graph, {.source = query.source,
                                           .target = query.target,
                                           .threshold = threshold,
                                           .constraints = query.constraints});
      EXPECT_TRUE(threshold > 1 || count == 0 || !order.empty());
      if (order.empty()) continue;
      proofs_of_several += threshold > 2 ? 1 : 0;
      EXPECT_EQ(order.front(), query.source);
      EXPECT_EQ(order.back(), query.target);
      EXPECT_EQ(std::set(order.begin(), order.end()).size(), order.size());
      EXPECT_GE(forward_paths(graph, order, query.constraints), threshold);
    }
  });
  EXPECT_GT(proofs_of_several, 40);
}

TEST(Witness, IsTheOrderOfTheMethodThatGaveTheYes) {
  for (const auto& [instance, query] : std::vector<std::pair<Instance, AssessQuery>>{
           {grid(5, 5), {.threshold = 30}},
           {grid(5, 5), {.threshold = 70, .algorithm = AssessAlgorithm::path_assess}},
           {grid(5, 5), {.threshold = 17, .bound = Bound::cyclomatic}},
           {grid(5, 5, Direction::directed),
            {.threshold = 70, .algorithm = AssessAlgorithm::path_assess}}}) {
    // Stopped at its first report of a YES, it has no time to search.
    std::atomic<bool> stop = false;
    AssessQuery asked = query;
    asked.target = instance.target;
    asked.on_progress = [&](std::uint64_t, const Count& lower) { stop = lower >= asked.threshold; };
    std::vector<Vertex> order;
    EXPECT_EQ(assess(prepare(instance.graph), asked, {.stop_requested = &stop}, &order).answer,
              Answer::yes);
    ASSERT_TRUE(stop && !order.empty());
    EXPECT_GE(forward_paths(instance.graph, order, {}), asked.threshold);
  }
  EXPECT_THAT(order_for(grid(100, 100).graph, {0, 9999, 1000}).size(),
              ::testing::AllOf(::testing::Gt(198U), ::testing::Lt(1000U)));
}

}  // namespace
}  // namespace stpaths::testing
