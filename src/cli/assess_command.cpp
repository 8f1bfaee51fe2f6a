#include "cli/assessment_json.h"
#include "cli/commands.h"
#include "cli/process.h"
#include "cli/trace.h"
#include "cli/wording.h"
#include "support/text.h"

namespace stpaths::cli {
namespace {

Assessment load_and_assess(const Ends& ends, AssessQuery query, Run& run) {
  Assessment unknown;
  try {
    const Graph& graph = run.load().graph;
    query.source = run.vertex(ends.source);
    query.target = run.vertex(ends.target);
    return assess(graph, query, run.budget());
  } catch (const Stopped& stop) {
    unknown.stopped = stop.reason();
  } catch (const std::bad_alloc&) {
    unknown.stopped = StopReason::memory;
  }
  return unknown;
}

std::string summary(const Assessment& result, double seconds) {
  std::string text = paths_text(result.lower, result.exact);
  if (!result.method.empty()) text += ", by " + result.method;
  if (result.steps > 0) text += ", in " + counted(result.steps, "step");
  text += fmt::format(" ({})", duration_text(seconds));
  return result.stopped ? fmt::format("{}: {}", stop_text(*result.stopped), text) : text;
}

}  // namespace

ExitCode execute(const AssessOptions& options, Run& run) {
  AssessQuery query = options.query;
  query.threshold = parse_threshold(options.threshold);
  query.seed = run.options().seed;
  std::optional<Trace> trace;
  if (options.trace) trace.emplace(*options.trace, run);
  query.on_progress = [&](std::uint64_t steps, const Count& lower) {
    if (trace) trace->add(steps, lower);
    if (!run.console().shows_progress()) return;
    run.console().show([=] {
      return fmt::format("{}, after {}", paths_text(lower, false), counted(steps, "step"));
    });
  };

  const Assessment result = load_and_assess(options.ends, query, run);
  run.console().show({});
  if (trace) trace->finish(result.steps, result.lower);
  run.console().tell(summary(result, run.solve_seconds()));
  if (run.options().json) {
    run.print_query_json(assessment_json(result, query.threshold),
                         name_of(query.algorithm, assess_algorithms), run.solve_seconds());
  } else {
    run.output().print("{}\n", name_of(result.answer, answers));
  }
  if (result.answer == Answer::unknown) return ExitCode::stopped;
  return result.answer == Answer::yes ? ExitCode::done : ExitCode::no;
}

}  // namespace stpaths::cli
