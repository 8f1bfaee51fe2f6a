// The entry point of counting.
#include "bound/length_sweep.h"
#include "count/counter.h"
#include "count/race.h"

namespace stpaths {
namespace {

void run_counter(const Graph& graph, const CountQuery& query, const Budget& budget,
                 PathCount& result) {
  check_budget(budget);
  Meter meter(budget);
  Task task = constrained_task(graph, query.ends, query.constraints, meter);
  task.by_length = query.by_length;
  task.algorithm = query.algorithm;
  task.prune = query.prune;
  task.seed = query.seed;
  task.budget = budget;

  Counter counter(task, query.shard);
  constexpr Work work_before_first_report = 1 << 20;
  for (Work next_report = work_before_first_report; !counter.finished();) {
    check_budget(budget);
    result.steps += counter.advance(largest_allowance);
    if (result.steps < next_report || counter.finished()) continue;
    if (next_report == work_before_first_report && task.ends && query.shard.parts == 1) {
      // Frontier search finds no whole path until its last steps, so a stopped count would show
      // none.
      result.lower = quick_lower_bound({task.graph, task.ends->from, task.ends->to},
                                       task.min_length, task.longest(), result.steps / 8, meter);
    }
    next_report = result.steps + next_allowance(result.steps);
    result.lower = std::max(result.lower, counter.paths().total());
    result.method = counter.method();
    if (query.on_progress) query.on_progress(result.method, result.steps, result.lower);
  }

  const LengthPolynomial paths = counter.paths();
  for (Length length = paths.shortest(); query.by_length && length < paths.past_longest();
       ++length) {
    if (paths[length] != 0) result.by_length[length] = paths[length];
  }
  result.method = counter.method();
  result.lower = paths.total();
  result.count = result.lower;
}

}  // namespace

PathCount count_paths(const Graph& graph, const CountQuery& query, const Budget& budget) {
  check_vertices(graph, query.ends, query.constraints);
  if (query.shard.part < 1 || query.shard.part > query.shard.parts) {
    throw Error("a shard's part must be from 1 to the number of parts");
  }
  PathCount result;
  result.stopped = run_until_stopped([&] { run_counter(graph, query, budget, result); });
  if (result.stopped) result.by_length.clear();
  return result;
}

}  // namespace stpaths
