#include "common/brute_force.h"
#include "common/properties.h"
#include "problem/reduce.h"
#include "sample/unranking.h"

namespace stpaths::testing {
namespace {

bool is_path_of(const Problem& problem, const Path& path) {
  const ArcSet arcs = arcs_of(problem.graph());
  const auto is_gap = [&](Vertex from, Vertex to) { return !arcs.contains({from, to}); };
  return path.front() == problem.ends()->from && path.back() == problem.ends()->to &&
         std::ranges::adjacent_find(path, is_gap) == path.end() &&
         std::set(path.begin(), path.end()).size() == path.size() &&
         path.size() > problem.min_length() && path.size() - 1 <= problem.limit();
}

// With one path to each rank, uniform ranks give exactly uniform paths.
TEST(Unranking, GivesEachPathOneRank) {
  Random random(5);
  int ranked = 0;
  for_random_instances(500, [&](const Instance& instance, Meter& /*meter*/) {
    const Constraints constraints = random_constraints(random, instance.graph.vertex_count());
    const Problem problem = reduced(instance.problem(constraints));
    const Count count =
        total(brute_force(instance.graph, Edge{instance.source, instance.target}, constraints));
    if (count == 0 || count > 100) return;
    std::vector<Count> ranks(count.get_ui());
    std::iota(ranks.begin(), ranks.end(), 0);
    for (const auto& ranking :
         {unrank_by_frontier(problem, 1 << 30), unrank_by_counting(problem)}) {
      const std::vector<Path> paths = ranking->paths_at(ranks);
      for (const Path& path : paths) EXPECT_TRUE(is_path_of(problem, path));
      EXPECT_EQ(std::set(paths.begin(), paths.end()).size(), count);
    }
    ++ranked;
  });
  EXPECT_GT(ranked, 200);
}

TEST(Sample, PassesAChiSquaredTest) {
  Random random(2);
  const Instance tangle = end_to_end(9, random_edges(random, 9, 50), Direction::directed);
  for (const Instance& instance :
       {grid(4, 4), grid(5, 5, Direction::directed), clique(6), necklace(4, 3), tangle}) {
    constexpr std::uint64_t each = 50;
    const std::uint64_t paths = brute_force(instance);
    ASSERT_GT(paths, 30U);
    std::map<Path, double> drawn;
    const Count count = sample_paths(instance.graph, {instance.source, instance.target},
                                     each * paths, [&](std::span<const Vertex> path) {
                                       return ++drawn[{path.begin(), path.end()}] > 0;
                                     });
    EXPECT_EQ(count, paths);
    EXPECT_EQ(drawn.size(), paths);
    double chi_squared = 0;
    for (const auto& [path, times] : drawn) chi_squared += (times - each) * (times - each) / each;
    const auto freedom = static_cast<double>(paths - 1);
    EXPECT_NEAR(chi_squared, freedom, 3.5 * std::sqrt(2 * freedom));
  }
}

TEST(Sample, RefusesWhenThereIsNoPath) {
  const auto ignore = [](std::span<const Vertex> /*path*/) { return true; };
  EXPECT_THROW(sample_paths(grid(3, 3, Direction::directed).graph, {8, 0}, 1, ignore), Error);
}

}  // namespace
}  // namespace stpaths::testing
