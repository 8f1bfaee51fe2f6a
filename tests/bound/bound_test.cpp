#include "bound/lower/block_bound.h"
#include "bound/lower/probe.h"
#include "bound/lower/st_numbering.h"
#include "common/brute_force.h"
#include "common/properties.h"
#include "graph/rows.h"

namespace stpaths::testing {
namespace {

// Calls check(network, bead) on each bead between the instance's ends.
template <class Check>
void for_each_bead(const Instance& instance, Check check) {
  const Problem problem = instance.problem();
  for (const Bead& bead : problem.bead_string().beads()) check(problem.bidirectional(), bead);
}

TEST(BlockBound, EveryOrderLiesBetweenTheCyclomaticBoundAndTheCount) {
  for_random_instances(2000, [](const Instance& instance, Meter& meter) {
    BlockBound cyclomatic(Bound::cyclomatic, instance.graph, meter);
    BlockBound orientation(Bound::orientation, instance.graph, meter);
    for_each_bead(instance, [&](const BidirectionalGraph& network, const Bead& bead) {
      RoundedDown least(1);
      if (!instance.graph.directed()) cyclomatic.raise(network, bead, 0, {&least, 1});
      const RoundedDown count(brute_force(Instance{instance.graph, bead.entries()[0], bead.exit}));
      for (int attempt = 0; attempt < orientation.attempt_count(); ++attempt) {
        RoundedDown bound;
        orientation.raise(network, bead, attempt, {&bound, 1});
        EXPECT_TRUE(least <= bound && bound <= count) << attempt;
      }
    });
  });
}

TEST(StNumbering, EveryInnerVertexHasAnEarlierAndALaterNeighbour) {
  const auto check = [](const Instance& instance, Meter& meter) {
    StNumbering numbering(instance.graph.vertex_count(), meter);
    for_each_bead(instance, [&](const BidirectionalGraph& network, const Bead& bead) {
      const auto order = numbering.order(network.forward, bead);
      ASSERT_TRUE(std::ranges::is_permutation(order, bead.inner));
      EXPECT_EQ(order.back(), bead.entries()[0]);
      std::set<Vertex> earlier{bead.exit};
      std::set<Vertex> later(order.begin(), order.end());
      for (const Vertex vertex : order) {
        const auto has_neighbour_in = [&](const std::set<Vertex>& set) {
          return std::ranges::any_of(network.forward.neighbours(vertex),
                                     [&](Vertex next) { return set.contains(next); });
        };
        earlier.insert(later.extract(vertex));
        EXPECT_TRUE(has_neighbour_in(earlier) && (later.empty() || has_neighbour_in(later)));
      }
    });
  };
  for_random_instances(1500, check, undirected_only);
}

Count probed(const Instance& instance, const Count& goal) {
  Tally tally(goal);
  probe(instance.problem(), tally);
  return tally.lower();
}

TEST(Probe, IsALowerBoundForEveryGoal) {
  for_random_instances(3000, [](const Instance& instance, Meter& /*meter*/) {
    const std::uint64_t count = brute_force(instance);
    for (const std::uint64_t goal : {1, 2, 3, 5, 9, 20, 1000000}) {
      const Count lower = probed(instance, goal);
      EXPECT_LE(lower, count) << goal;
      EXPECT_EQ(lower == 0, count == 0) << goal;
    }
  });
}

TEST(Probe, MultipliesAlongABeadString) {
  const Count goal = Count(1) << 40;
  EXPECT_EQ(probed(necklace(40, 2), goal), goal);
}

}  // namespace
}  // namespace stpaths::testing
