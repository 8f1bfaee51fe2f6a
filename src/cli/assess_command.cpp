#include "cli/commands.h"
#include "cli/progress.h"
#include "cli/result_json.h"

namespace stpaths::cli {

ExitCode execute(const AssessOptions& options, Run& run) {
  AssessQuery query = options.query;
  query.threshold = parse_threshold(options.threshold);
  query.seed = run.options().seed;
  Progress progress(options.trace, run);
  query.on_progress = [&](std::uint64_t steps, const Count& lower) {
    progress.update("", steps, lower);
  };

  const Assessment result = unless_stopped([&] {
    const Graph& graph = run.load().graph;
    query.source = run.vertex(options.ends.source);
    query.target = run.vertex(options.ends.target);
    query.constraints = run.constraints(options.constraints);
    return assess(graph, query, run.budget());
  });
  progress.finish({result.method, result.steps, result.lower, result.exact}, result.stopped);
  const std::string_view answer = name_of(result.answer, answers);
  if (run.options().json) {
    run.print_query_json(
        assessment_json(answer, query.threshold, result.lower, result.exact, result.steps),
        name_of(query.algorithm, assess_algorithms), run.solve_seconds());
  } else {
    run.output().print("{}\n", answer);
  }
  if (result.answer == Answer::unknown) return ExitCode::stopped;
  return result.answer == Answer::yes ? ExitCode::done : ExitCode::no;
}

}  // namespace stpaths::cli
