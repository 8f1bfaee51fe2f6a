// Plain backtracking: ESPE in Chehreghani, "Effectively counting s-t simple paths in directed
// graphs", section 4.2. It can spend any amount of time in dead ends. A step extends the path.
#include "enumerate/enumerate.h"
#include "enumerate/path_counter.h"

namespace stpaths {

void enumerate_exhaustive(const Problem& problem, Tally& tally) {
  struct Frame {
    Vertex vertex;
    std::span<const Vertex> untried;
  };

  const Graph& graph = problem.graph();
  const auto [source, target] = *problem.ends();
  const Length shortest = problem.min_length();
  const Length longest = problem.longest();
  Meter meter(problem.budget());
  PathCounter counter(tally, "exhaustive search", meter);
  Buffer<std::uint8_t> on_path(graph.vertex_count(), 0);
  Buffer<Frame> path;
  Frame frame{source, graph.neighbours(source)};
  on_path[source] = 1;
  while (true) {
    if (frame.untried.empty()) {
      if (path.empty()) return counter.finish();
      on_path[frame.vertex] = 0;
      frame = path.back();
      path.pop_back();
      continue;
    }
    const Vertex next = frame.untried.front();
    frame.untried = frame.untried.subspan(1);
    const std::uint64_t length = path.size() + 1;
    if (next == target) {
      if (length >= shortest && length <= longest && counter.add_path()) return;
    } else if (on_path[next] == 0 && length < longest) {
      on_path[next] = 1;
      path.push_back(frame);
      frame = {next, graph.neighbours(next)};
      counter.add_step(1 + frame.untried.size());
    }
  }
}

}  // namespace stpaths
