#include "enumerate/list.h"

#include <gtest/gtest.h>

#include "common/brute_force.h"
#include "common/graphs.h"

namespace stpaths::testing {
namespace {

// Checks that the paths are real, simple, allowed and distinct, so that equal numbers of them mean
// equal sets.
Lengths listed(const Instance& instance, const Constraints& constraints = {}) {
  const ArcSet arcs = arcs_of(instance.graph);
  std::set<std::vector<Vertex>> seen;
  Lengths lengths;
  list_paths(instance.graph, {instance.source, instance.target, constraints}, [&](auto path) {
    const std::set<Vertex> vertices(path.begin(), path.end());
    EXPECT_EQ(vertices.size(), path.size());
    EXPECT_EQ(path.front(), instance.source);
    EXPECT_EQ(path.back(), instance.target);
    for (std::size_t i = 1; i < path.size(); ++i) {
      EXPECT_TRUE(arcs.contains({path[i - 1], path[i]}));
    }
    for (const Vertex vertex : constraints.avoid) EXPECT_FALSE(vertices.contains(vertex));
    EXPECT_TRUE(seen.emplace(path.begin(), path.end()).second);
    ++lengths[path.size() - 1];
    return !::testing::Test::HasFailure();
  });
  return lengths;
}

// The pulses, each about a million arcs' work, that it takes to list `wanted` paths or all.
std::uint64_t pulses_to_list(const Instance& instance, const Constraints& constraints,
                             std::uint64_t wanted, std::uint64_t expected) {
  std::uint64_t paths = 0;
  std::uint64_t pulses = 0;
  list_paths(
      reduced(instance.problem(constraints)), [&](auto /*path*/) { return ++paths < wanted; },
      [&] {
        if (++pulses > 100) throw Error("lost in dead ends");
      });
  EXPECT_EQ(paths, expected);
  return pulses;
}

Edges clique_edges(Vertex size) {
  Edges edges;
  for (const auto& [from, to] : arcs_of(clique(size).graph)) edges.push_back({from, to});
  return edges;
}

TEST(List, EqualsBruteForce) {
  for (const Direction direction : both_directions) {
    for (std::uint64_t seed = 0; seed < 1500 && !HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      const Instance instance = random_instance(seed, direction);
      Random random(seed);
      Constraints constraints;
      if (seed % 3 > 0) constraints = random_constraints(random, instance.graph.vertex_count());
      if (seed % 7 == 0) constraints.min_length = random.below(instance.graph.vertex_count());
      EXPECT_EQ(listed(instance, constraints),
                brute_force(instance.graph, Edge{instance.source, instance.target}, constraints));
    }
  }
}

TEST(List, HonoursEveryRangeOfLengthsOnAGrid) {
  Instance instance = grid(4, 4);
  instance.target = 6;
  for (std::uint64_t least = 0; least <= 16; ++least) {
    for (std::uint64_t most = 0; most <= 16; ++most) {
      EXPECT_EQ(listed(instance, {least, most}),
                brute_force(instance.graph, Edge{0, 6}, {least, most}));
    }
  }
}

TEST(List, FindsThePathThatBlockingLosesUnderALimit) {
  const Edges arcs = {{0, 1}, {0, 2}, {1, 2}, {1, 3}, {1, 4}, {2, 1}, {2, 3}, {3, 1}};
  EXPECT_EQ(listed(end_to_end(5, arcs, Direction::directed), {.max_length = 4}),
            (Lengths{{2, 1}, {3, 1}, {4, 1}}));
}

TEST(List, SkipsACliqueThatLeadsNowhere) {
  Edges edges = clique_edges(13);
  edges.push_back({0, 13});
  for (const Direction direction : both_directions) {
    EXPECT_LE(pulses_to_list(end_to_end(14, edges, direction), {}, 9, 1), 1);
  }
}

TEST(List, SkipsACliqueWhoseWayOutIsTooLong) {
  // The clique is in the bead string, and near the target, but only by way of vertex 0.
  Edges edges = clique_edges(13);
  for (Vertex vertex = 12; vertex < 40; ++vertex) edges.push_back({vertex, vertex + 1});
  edges.push_back({0, 40});
  edges.push_back({41, 0});
  EXPECT_LE(
      pulses_to_list({Graph(42, edges, Direction::undirected), 41, 40}, {.max_length = 20}, 9, 1),
      1);
}

TEST(List, PrunesByTheRoomThatIsLeft) {
  // 1770 Hamiltonian paths, among 1,262,816.
  Instance instance = grid(6, 6);
  instance.target = 5;
  EXPECT_LE(pulses_to_list(instance, {.min_length = 35}, 9999, 1770), 40);
}

TEST(List, WorksLocallyInALargeGraph) {
  // One search of the whole graph for each path would take over 300 pulses.
  Instance instance = grid(300, 300);
  instance.target = 150 * 300 + 150;
  for (const Constraints& constraints :
       {Constraints{}, Constraints{.max_length = 310}, Constraints{.min_length = 400}}) {
    EXPECT_LE(pulses_to_list(instance, constraints, 1000, 1000), 20);
  }
}

TEST(List, DoesNotRecurse) {
  const Instance line = end_to_end(300'000, path_edges(300'000), Direction::undirected);
  pulses_to_list(line, {}, 9, 1);
}

TEST(List, StopsAndRefuses) {
  const Graph graph = grid(9, 9).graph;
  std::atomic<bool> stop = false;
  const auto visit = [&](auto /*path*/) { return stop = true; };
  EXPECT_THROW(list_paths(graph, {0, 80}, visit, {.stop_requested = &stop}), Stopped);
  EXPECT_THROW(list_paths(graph, {0, 81}, visit), Error);
  EXPECT_THROW(list_paths(graph, {0, 80, {.avoid = {81}}}, visit), Error);
}

}  // namespace
}  // namespace stpaths::testing
