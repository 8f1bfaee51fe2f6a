#include <nlohmann/json.hpp>

#include "cli/choices.h"
#include "cli/commands.h"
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
  return result.stopped ? fmt::format("{}: {}", Stopped(*result.stopped).what(), text) : text;
}

}  // namespace

ExitCode execute(const AssessOptions& options, Run& run) {
  AssessQuery query = options.query;
  query.threshold = parse_threshold(options.threshold);
  query.seed = run.options().seed;
  std::optional<Trace> trace;
  if (options.trace) {
    trace.emplace(*options.trace, run);
    query.on_progress = [&](std::uint64_t steps, const Count& lower) { trace->add(steps, lower); };
  }

  const Assessment result = load_and_assess(options.ends, query, run);
  if (trace) trace->finish(result.steps, result.lower);
  run.tell(summary(result, run.solve_seconds()));
  if (run.options().json) {
    const std::string lower = result.lower.get_str();
    run.print_query_json({{"answer", name_of(result.answer, answers)},
                          {"threshold", query.threshold.get_str()},
                          {"lower", lower},
                          {"upper", result.exact ? Json(lower) : Json()},
                          {"exact", result.exact},
                          {"steps", result.steps}},
                         name_of(query.algorithm, assess_algorithms));
  } else {
    run.output().print("{}\n", name_of(result.answer, answers));
  }
  if (result.answer == Answer::unknown) return ExitCode::stopped;
  return result.answer == Answer::yes ? ExitCode::done : ExitCode::no;
}

}  // namespace stpaths::cli
