#include "reduce/prune.h"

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

TEST(Prune, EveryMethodKeepsEveryPath) {
  for_random_instances(1500, [](const Instance& instance, Meter& meter) {
    const ArcSet arcs = arcs_of(instance.graph);
    for (const auto method : {PruneMethod::automatic, PruneMethod::scope, PruneMethod::beads}) {
      const Pruned pruned = prune(instance, method, meter);
      EXPECT_EQ(brute_force(pruned), brute_force(instance));
      for (const auto& [from, to] : arcs_of(pruned.graph)) {
        EXPECT_TRUE(arcs.contains({pruned.original[from], pruned.original[to]}));
      }
    }
  });
}

TEST(Prune, ScopeIsThePapers) {
  for_random_instances(500, [](const Instance& instance, Meter& meter) {
    const ArcSet arcs = arcs_of(instance.graph);
    Buffer<Vertex> scope;
    std::ranges::set_intersection(
        reached_without_passing(arcs, instance.source, instance.target, false),
        reached_without_passing(arcs, instance.target, instance.source, true),
        std::back_inserter(scope));
    EXPECT_EQ(prune(instance, PruneMethod::scope, meter).original, scope);
  });
}

TEST(Prune, WithoutDirectionEveryVertexThatIsKeptLiesOnAPath) {
  const auto check = [](const Instance& instance, Meter& meter) {
    const Pruned pruned = prune(instance, PruneMethod::automatic, meter);
    const std::uint64_t paths = brute_force(pruned);
    for (Vertex vertex = 0; vertex < pruned.graph.vertex_count(); ++vertex) {
      if (vertex == pruned.source) continue;
      std::vector<bool> used(pruned.graph.vertex_count());
      used[vertex] = true;
      EXPECT_LT(paths_avoiding(pruned.graph, pruned.source, pruned.target, used), paths);
    }
  };
  for_random_instances(200, check, undirected_only);
}

}  // namespace
}  // namespace stpaths::testing
