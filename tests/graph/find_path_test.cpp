#include "graph/find_path.h"

#include "common/brute_force.h"
#include "common/properties.h"

namespace stpaths::testing {
namespace {

TEST(FindPath, GivesASimplePathWheneverThereIsOne) {
  for_random_instances(2000, [](const Instance& instance, Meter& meter) {
    const Buffer<Vertex> path = find_path(instance.graph, instance.source, instance.target, meter);
    ASSERT_EQ(path.empty(), brute_force(instance) == 0);
    if (path.empty()) return;
    EXPECT_EQ(path.front(), instance.source);
    EXPECT_EQ(path.back(), instance.target);
    EXPECT_EQ(std::set(path.begin(), path.end()).size(), path.size());
    const ArcSet arcs = arcs_of(instance.graph);
    for (std::size_t i = 1; i < path.size(); ++i) {
      EXPECT_TRUE(arcs.contains({path[i - 1], path[i]}));
    }
  });
}

}  // namespace
}  // namespace stpaths::testing
