#include "assess/portfolio.h"
#include "assess/witness.h"
#include "common/brute_force.h"
#include "common/properties.h"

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

// On small graphs the exact count would come first, and hide what the others claim.
TEST(Bounds, NoProverClaimsTooMuch) {
  int pieces_that_found_several = 0;
  for_random_path_queries(400, [&](const Graph& graph, const PathQuery& query, const Count& count) {
    const ReducedTask task = reduced_task(graph, query, {});
    if (task.graph.edge_count() == 0) return;
    for (const auto make : {prove_by_lengths, prove_by_orders, prove_by_pieces}) {
      Tally tally(count + 1);
      const auto prover = make(task);
      Work spent = 0;
      for (int turn = 0; turn < 40 && prover->share() > 0; ++turn) {
        spent += prover->advance(spent, tally);
      }
      EXPECT_LE(tally.lower(), count);
      if (make == prove_by_pieces && tally.lower() > 1) ++pieces_that_found_several;
    }
  });
  EXPECT_GT(pieces_that_found_several, 50);
}

TEST(Bounds, PiecesOfPiecesStayBelowTheCount) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Random random(seed);
    Edges edges = random_edges(random, 81, 2);
    for (const auto& [from, to] : arcs_of(grid(9, 9).graph)) {
      if (!random.one_in(4)) edges.push_back({from, to});
    }
    const Graph graph(81, edges, both_directions[seed % 2]);
    PathQuery query{random.below(40), 41 + random.below(40)};
    if (seed % 3 > 0) query.constraints = {random.below(20), 20 + random.below(10)};
    const ReducedTask task = reduced_task(graph, query, {});
    if (!task.ends) continue;
    const Count count =
        count_paths(graph, {Edge{query.source, query.target}, query.constraints}).count.value();
    Tally tally(count + 1);
    const auto prover = prove_by_pieces(task);
    for (Work spent = 0; prover->share() > 0;) spent += prover->advance(spent, tally);
    EXPECT_LE(tally.lower(), count) << seed;
  }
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

TEST(Witness, LeadsFromSourceToTargetThroughAsManyVerticesAsItNeeds) {
  for_random_path_queries(300, [](const Graph& graph, const PathQuery& query, const Count& count) {
    const auto order = find_witness(
        graph, {.source = query.source, .target = query.target, .constraints = query.constraints},
        {});
    if (count == 0 || query.constraints.min_length > 1) return;
    EXPECT_EQ(order.at(0), query.source);
    EXPECT_EQ(order.back(), query.target);
    EXPECT_EQ(std::set(order.begin(), order.end()).size(), order.size());
  });
  const Instance instance = grid(9, 9, Direction::directed);
  EXPECT_EQ(find_witness(instance.graph, {0, 80, 12870}, {}).size(), 81U);
  EXPECT_LT(find_witness(grid(100, 100).graph, {0, 9999, 1000}, {}).size(), 1000U);
}

}  // namespace
}  // namespace stpaths::testing
