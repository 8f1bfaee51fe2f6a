// A path decomposition for the uses of frontier search that run on one thread and look at each
// state.
#pragma once

#include "count/frontier/planner.h"
#include "count/frontier/script.h"

namespace stpaths {

// Their states have this many words.
inline constexpr std::size_t plain_width = 5;

// Throws Unfit if the planner finds no program that is narrow enough.
inline Script plan_plainly(const SizedTask& task, const Outline& outline, Planner& planner,
                           Work effort, Meter& meter) {
  std::optional<Program> program = planner.propose(effort);
  if (!program || Layout(*program, task.graph.directed()).words() > plain_width) {
    throw Unfit("the graph is too wide for frontier search");
  }
  return {task, outline, std::move(*program), meter};
}

}  // namespace stpaths
