// The entry point of sampling.
#include "count/counter.h"
#include "count/race.h"
#include "count/ranking.h"
#include "graph/strong_components.h"

namespace stpaths {
namespace {

struct Counted {
  Count paths;
  Work work = 0;
};

Counted count_unless_hopeless(const Task& task) {
  constexpr Work trial = 1 << 29;          // A few seconds.
  constexpr double out_of_reach = 0x1p40;  // A few hours.
  Counter counter(task);
  Work work = 0;
  while (!counter.finished()) {
    work += counter.advance(largest_allowance);
    if (work < trial || counter.forecast() < out_of_reach) continue;
    throw Error(
        "uniform samples need the exact count, which is out of reach for this query; narrow it "
        "with "
        "--max-length or --avoid");
  }
  return {counter.paths().total(), work};
}

std::unique_ptr<Ranking> choose_ranking(const Task& task, Work work_to_count,
                                        std::uint64_t samples) {
  Meter meter(task.budget);
  if (!task.graph.directed() ||
      StrongComponents(task.graph, meter).largest_size() > largest_swept_knot) {
    constexpr double counts_per_sample = 16;
    constexpr double most_work = 0x1p29;  // Its tables then take a few gigabytes.
    const double by_counting = counts_per_sample * static_cast<double>(samples) *
                               static_cast<double>(work_to_count + (1 << 14));
    try {
      return rank_by_frontier(task, static_cast<Work>(std::min(by_counting, most_work)));
    } catch (const Unfit&) {
    } catch (const std::bad_alloc&) {
    }
  }
  return rank_by_counting(task);
}

}  // namespace

Count sample_paths(const Graph& graph, const PathQuery& query, std::uint64_t samples,
                   const PathVisitor& visit, const Budget& budget) {
  const ReducedTask task = reduced_task(graph, query, budget);
  const auto [paths, work] = count_unless_hopeless(task);
  if (paths == 0) throw Error("there is no such path to draw");
  if (query.source == query.target) {
    while (samples-- > 0 && visit({&query.source, 1})) check_budget(budget);
    return paths;
  }

  const auto ranking = choose_ranking(task, work, samples);
  gmp_randclass random(gmp_randinit_mt);
  random.seed(query.seed);
  const std::uint64_t batch = 1 + (1 << 24) / (task.graph.vertex_count() + 64);
  const auto visit_original = [&](std::vector<Vertex> path) {
    check_budget(budget);
    for (Vertex& vertex : path) vertex = task.original[vertex];
    return visit(path);
  };
  for (std::vector<Count> ranks; samples > 0; samples -= ranks.size()) {
    ranks.resize(std::min(samples, batch));
    for (Count& rank : ranks) rank = random.get_z_range(paths);
    if (!ranking->visit(ranks, visit_original)) break;
  }
  return paths;
}

}  // namespace stpaths
