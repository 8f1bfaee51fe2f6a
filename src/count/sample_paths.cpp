// The entry point of sampling.
#include "count/counter.h"
#include "count/ranking.h"
#include "graph/strong_components.h"

namespace stpaths {
namespace {

// Without limits on the length, a path's parts in different beads are independent.
std::vector<ReducedTask> independent_parts(const ReducedTask& task) {
  if (task.unit() == 1) return {task};
  Meter meter(task.budget);
  SubgraphCopier copier(task.graph.vertex_count(), meter);
  std::vector<ReducedTask> parts;
  for (Buffer<Vertex>& bead : bead_vertices(task.instance(), meter)) {
    ReducedTask& part = parts.emplace_back(ReducedTask{task, std::move(bead)});
    part.graph = copier.copy(task.graph, part.original);
    part.ends = {0, part.graph.vertex_count() - 1};
    for (Vertex& vertex : part.original) vertex = task.original[vertex];
  }
  return parts;
}

class Urn {
 public:
  explicit Urn(ReducedTask task) : task_(std::move(task)) {
    constexpr Work trial = 1 << 28;          // A second or two.
    constexpr double out_of_reach = 0x1p40;  // A few hours.
    Counter counter(task_);
    while (!counter.finished()) {
      work_to_count_ += counter.advance(trial / 16);
      if (work_to_count_ < trial || counter.forecast() < out_of_reach) continue;
      throw Error(
          "uniform samples need the exact count, which is out of reach for this query; narrow it "
          "with --max-length or --avoid");
    }
    size_ = counter.paths().total();
  }

  [[nodiscard]] const Count& size() const { return size_; }

  // Of `samples` in all.
  void extend(std::span<Path> paths, std::uint64_t samples, gmp_randclass& random) {
    std::vector<Count> ranks(paths.size());
    for (Count& rank : ranks) rank = random.get_z_range(size_);
    if (!ranking_) ranking_ = choose_ranking(samples);
    auto path = paths.begin();
    for (const Path& part : ranking_->paths_at(ranks)) {
      for (const Vertex vertex : std::span(part).subspan(1)) {
        path->push_back(task_.original[vertex]);
      }
      ++path;
    }
  }

 private:
  [[nodiscard]] std::unique_ptr<Ranking> choose_ranking(std::uint64_t samples) const {
    constexpr double counts_per_sample = 16;
    constexpr double most_work = 0x1p29;  // Its tables then take a few gigabytes.
    Meter meter(task_.budget);
    if (size_ <= 2 || is_nearly_acyclic(StrongComponents(task_.graph, meter))) {
      return rank_by_counting(task_);
    }
    const double by_counting = counts_per_sample * static_cast<double>(samples) *
                               static_cast<double>(work_to_count_ + (1 << 14));
    try {
      return rank_by_frontier(task_, static_cast<Work>(std::min(by_counting, most_work)));
    } catch (const Unfit&) {
      return rank_by_counting(task_);
    } catch (const std::bad_alloc&) {
      return rank_by_counting(task_);
    }
  }

  ReducedTask task_;
  Count size_;
  Work work_to_count_ = 0;
  std::unique_ptr<Ranking> ranking_;
};

}  // namespace

Count sample_paths(const Graph& graph, const PathQuery& query, std::uint64_t samples,
                   const PathVisitor& visit, const Budget& budget) {
  const ReducedTask task = reduced_task(graph, query, budget);
  std::vector<Urn> urns;
  Count count = task.ends ? 1 : 0;
  if (task.graph.edge_count() > 0) {
    for (ReducedTask& part : independent_parts(task)) {
      count *= urns.emplace_back(std::move(part)).size();
    }
  }
  if (count == 0) throw Error("there is no such path to draw");

  gmp_randclass random(gmp_randinit_mt);
  random.seed(query.seed);
  // A batch may cost as much as one path, or one path for each: so they start small, and grow fast.
  const std::uint64_t largest_batch = 1 + (1 << 24) / (task.graph.vertex_count() + 64);
  for (std::uint64_t drawn = 0; drawn < samples;) {
    std::vector<Path> paths(std::min({samples - drawn, 16 * (drawn + 1), largest_batch}),
                            {query.source});
    for (Urn& urn : urns) urn.extend(paths, samples, random);
    for (const Path& path : paths) {
      check_budget(budget);
      if (!visit(path)) return count;
    }
    drawn += paths.size();
  }
  return count;
}

}  // namespace stpaths
