#include "dp/acyclic.h"
#include "common/brute_force.h"
#include "common/properties.h"

#include "graph/rows.h"
#include "problem/beads.h"

namespace stpaths::testing {
namespace {

TEST(AcyclicCounter, IsExactWhenItSaysSoAndBelowOtherwise) {
  int exact_runs = 0;
  const auto check = [&](const Instance& instance, Meter& meter) {
    const auto& [graph, source, target] = instance;
    Buffer<Vertex> members = all_vertices(graph.vertex_count());
    AcyclicCounter counter(graph.vertex_count(), meter);
    const auto sweep =
        counter.search(graph, without(without(members, source), target), source, target);
    EXPECT_LE(sweep.lower.to_count(), brute_force(instance));
    if (!sweep.missed_no_path) return;
    ++exact_runs;
    EXPECT_EQ(counter.count(graph), brute_force(instance));
  };
  for_random_instances(3000, check, directed_only);
  EXPECT_GT(exact_runs, 500);
}

}  // namespace
}  // namespace stpaths::testing
