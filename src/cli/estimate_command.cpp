#include "cli/choices.h"
#include "cli/estimation_report.h"

namespace stpaths::cli {

ExitCode execute(const EstimateOptions& options, Run& run) {
  const Estimation result = unless_stopped([&] {
    const LoadedGraph& loaded = run.load();
    EstimateQuery query = options.query;
    query.source = run.vertex(options.ends.source);
    query.target = run.vertex(options.ends.target);
    query.constraints = run.constraints(options.constraints);
    query.seed = run.options().seed;
    return estimate_paths(loaded.graph, query, run.budget());
  });
  return report_estimation(result, name_of(options.query.algorithm, estimate_algorithms),
                           EstimateLine::with_interval, run);
}

}  // namespace stpaths::cli
