#include "cli/choices.h"
#include "cli/estimation_report.h"

namespace stpaths::cli {

ExitCode execute(const KPathsOptions& options, Run& run) {
  const Estimation result = unless_stopped([&] {
    const LoadedGraph& loaded = run.load();
    KPathsQuery query = options.query;
    if (options.source && options.target) {
      query.ends = Edge{run.vertex(*options.source), run.vertex(*options.target)};
    }
    query.seed = run.options().seed;
    return estimate_k_paths(loaded.graph, query, run.budget());
  });
  return report_estimation(result, name_of(options.query.method, k_paths_methods),
                           EstimateLine::value_alone, run);
}

}  // namespace stpaths::cli
