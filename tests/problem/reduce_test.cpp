#include "problem/reduce.h"

#include "common/brute_force.h"
#include "common/properties.h"

namespace stpaths::testing {
namespace {

// Chehreghani's Definitions 1 and 3, to the letter.
std::set<Vertex> reached_without_passing(const ArcSet& arcs, Vertex start, Vertex barrier,
                                         bool backward) {
  std::set<Vertex> reached{start};
  for (bool grew = true; grew;) {
    grew = false;
    for (auto [from, to] : arcs) {
      if (backward) std::swap(from, to);
      if (from != barrier && reached.contains(from) && reached.insert(to).second) grew = true;
    }
  }
  return reached;
}

Buffer<Vertex> input_vertices(const Problem& problem) {
  Buffer<Vertex> vertices = all_vertices(problem.graph().vertex_count());
  for (Vertex& vertex : vertices) vertex = problem.input_vertex(vertex);
  return vertices;
}

TEST(Reduce, EachReductionAloneKeepsEveryPathAndRemovesSomething) {
  using Reduction = std::function<Problem(const Problem&)>;
  for (const Reduction& reduce :
       std::vector<Reduction>{reduced, in_scope, on_blocks_between_ends, within_reach}) {
    Random random(6);
    int shrunk = 0;
    for_random_instances(700, [&](const Instance& instance, Meter& /*meter*/) {
      const Problem problem = instance.problem().within(
          random.below(4), random.one_in(2) ? endless : 2 + random.below(6));
      const Problem smaller = reduce(problem);
      EXPECT_EQ(brute_force(smaller), brute_force(problem));
      shrunk +=
          smaller.ends() && smaller.graph().edge_count() < instance.graph.edge_count() ? 1 : 0;
      const ArcSet arcs = arcs_of(instance.graph);
      for (const auto& [from, to] : arcs_of(smaller.graph())) {
        EXPECT_TRUE(arcs.contains({smaller.input_vertex(from), smaller.input_vertex(to)}));
      }
    });
    EXPECT_GT(shrunk, 100);
  }
}

TEST(Reduce, TheBeadsThatAreHandedDownAreThoseThatASearchWouldFind) {
  const auto vertex_sets = [](const Problem& problem) {
    std::vector<std::tuple<Vertex, std::set<Vertex>, Vertex, EdgeIndex>> sets;
    for (const Bead& bead : problem.bead_string().beads()) {
      sets.emplace_back(bead.entries().front(), std::set(bead.inner.begin(), bead.inner.end()),
                        bead.exit, bead.edge_count);
    }
    return sets;
  };
  for_random_instances(1000, [&](const Instance& instance, Meter& /*meter*/) {
    const Problem problem = reduced(instance.problem());
    if (problem.trivial_count()) return;
    EXPECT_EQ(vertex_sets(problem), vertex_sets(problem.between(problem.ends())));
    EXPECT_EQ(&reduced(problem).bead_string(), &problem.bead_string());
    Count product = 1;
    for (const Problem& part : independent_parts(problem, Bridges::left_out)) {
      product *= brute_force(part);
    }
    EXPECT_EQ(product, brute_force(instance));
  });
}

TEST(Reduce, AGraphWhoseBlocksAreKnownGivesTheSameCounts) {
  Random random(8);
  for_random_instances(500, [&](const Instance& instance, Meter& meter) {
    const SharedGraph graph = prepare(instance.graph);
    graph->blocks(meter);
    const Edge ends{instance.source, instance.target};
    const Constraints constraints = random_constraints(random, instance.graph.vertex_count());
    EXPECT_EQ(brute_force(pose(graph, ends, constraints, {})),
              total(brute_force(instance.graph, ends, constraints)));
  });
}

TEST(Reduce, ScopeIsThePapers) {
  for_random_instances(500, [](const Instance& instance, Meter& /*meter*/) {
    const ArcSet arcs = arcs_of(instance.graph);
    Buffer<Vertex> scope;
    std::ranges::set_intersection(
        reached_without_passing(arcs, instance.source, instance.target, false),
        reached_without_passing(arcs, instance.target, instance.source, true),
        std::back_inserter(scope));
    EXPECT_EQ(input_vertices(in_scope(instance.problem())), scope);
  });
}

TEST(Reduce, WithoutDirectionEveryVertexThatIsKeptLiesOnAPath) {
  const auto check = [](const Instance& instance, Meter& /*meter*/) {
    const Problem pruned = reduced(instance.problem());
    const Count paths = brute_force(pruned);
    for (Vertex vertex = 0; vertex < pruned.graph().vertex_count(); ++vertex) {
      if (vertex == pruned.source()) continue;
      std::vector<bool> used(pruned.graph().vertex_count());
      used[vertex] = true;
      EXPECT_LT(paths_avoiding(pruned.graph(), pruned.source(), pruned.target(), used), paths);
    }
  };
  for_random_instances(200, check, undirected_only);
}

}  // namespace
}  // namespace stpaths::testing
