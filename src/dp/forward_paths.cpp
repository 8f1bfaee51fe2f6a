#include "dp/forward_paths.h"

namespace stpaths {

RoundedDown count_by_length(const Problem& problem, std::span<const Vertex> order, Length window,
                            LongPrefixes long_prefixes, Meter& meter) {
  const Graph& graph = problem.graph();
  const Buffer<Length>& before = problem.distances_from_source();
  const Buffer<Length>& after = problem.distances_to_target();
  const bool merges = long_prefixes == LongPrefixes::merged;
  Buffer<Vertex> place(graph.vertex_count(), 0);
  for (Vertex index = 0; index < order.size(); ++index) place[order[index]] = index;
  Buffer<RoundedDown> prefixes(order.size() * window);
  const auto cells = [&](Vertex vertex) { return &prefixes[std::size_t{place[vertex]} * window]; };

  prefixes.front() = RoundedDown(1);
  for (const Vertex tail : order) {
    meter.spend(graph.neighbours(tail).size() * (1 + window / 4));
    if (before[tail] == endless) continue;
    for (const Vertex head : graph.neighbours(tail)) {
      const Length shortest = before[head] + after[head];
      if (place[head] <= place[tail] || shortest > problem.longest()) continue;
      const Length detour = before[tail] + 1 - before[head];
      const Length end =
          merges ? window + detour : std::min(window, problem.longest() - shortest + 1);
      for (Length excess = detour; excess < end; ++excess) {
        cells(head)[std::min(excess, window - 1)] += cells(tail)[excess - detour];
      }
    }
  }
  RoundedDown paths;
  for (Length excess = 0; excess < window; ++excess) {
    if (before[problem.target()] + excess >= problem.min_length()) {
      paths += cells(problem.target())[excess];
    }
  }
  return paths;
}

}  // namespace stpaths
