#include "sample/uniform_sampler.h"
#include "solve/solve.h"

namespace stpaths {

Count sample_paths(const Graph& graph, const PathQuery& query, std::uint64_t samples,
                   const PathVisitor& visit, const Budget& budget) {
  const Problem problem = reduced(pose(prepare(graph), query, budget));
  std::vector<UniformSampler> samplers;
  Count count = problem.trivial_count().value_or(1);
  if (!problem.trivial_count()) {
    for (const Problem& part : independent_parts(problem, Bridges::kept)) {
      count *= samplers.emplace_back(part).count();
    }
  }
  if (count == 0) throw Error("there is no such path to draw");

  gmp_randclass random(gmp_randinit_mt);
  random.seed(query.seed);
  // A batch may cost as much as one path, or one path for each: so they start small, and grow fast.
  const std::uint64_t largest_batch =
      1 + tuning::vertices_per_batch / (problem.graph().vertex_count() + 64);
  for (std::uint64_t drawn = 0; drawn < samples;) {
    std::vector<Path> paths(std::min({samples - drawn, 16 * (drawn + 1), largest_batch}),
                            {query.source});
    for (UniformSampler& sampler : samplers) sampler.extend(paths, samples, random);
    for (const Path& path : paths) {
      check_budget(budget);
      if (!visit(path)) return count;
    }
    drawn += paths.size();
  }
  return count;
}

}  // namespace stpaths
