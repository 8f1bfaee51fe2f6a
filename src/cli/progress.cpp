#include "cli/progress.h"

#include "cli/process.h"
#include "cli/wording.h"
#include "support/text.h"

namespace stpaths::cli {
namespace {

std::string state_text(const Progress::State& state) {
  std::string text = paths_text(state.lower, state.exact);
  if (!state.method.empty()) text += ", by " + state.method;
  if (state.steps > 0) text += ", in " + counted(state.steps, "step");
  return text;
}

}  // namespace

Progress::Progress(const std::optional<std::string>& trace_path, Run& run) : run_(run) {
  if (trace_path) trace_.emplace(*trace_path, run.budget()).print("seconds,steps,bound\n");
}

void Progress::update(std::string_view method, std::uint64_t steps, const Count& lower) {
  trace(steps, lower);
  if (!run_.console().shows_progress()) return;
  run_.console().show(
      [state = State{std::string(method), steps, lower}] { return state_text(state); });
}

void Progress::finish(const State& state, std::optional<StopReason> stopped) {
  run_.console().show({});
  trace(state.steps, state.lower);
  if (trace_) trace_->commit();
  const std::string text =
      fmt::format("{} ({})", state_text(state), duration_text(run_.solve_seconds()));
  run_.console().tell(stopped ? fmt::format("{}: {}", stop_text(*stopped), text) : text);
}

void Progress::trace(std::uint64_t steps, const Count& lower) {
  if (!trace_) return;
  const std::scoped_lock lock(mutex_);
  trace_->print("{:.6f},{},{}\n", run_.solve_seconds(), steps, lower.get_str());
}

}  // namespace stpaths::cli
