// The plain, obviously right count that every engine is checked against.
#pragma once

#include <cstdint>
#include <vector>

#include "reduce/prune.h"

namespace stpaths::testing {

// NOLINTNEXTLINE(misc-no-recursion): the graphs are small.
inline std::uint64_t paths_avoiding(const Graph& graph, Vertex from, Vertex to,
                                    std::vector<bool>& used) {
  if (from == to) return 1;
  used[from] = true;
  std::uint64_t paths = 0;
  for (const Vertex next : graph.neighbours(from)) {
    if (!used[next]) paths += paths_avoiding(graph, next, to, used);
  }
  used[from] = false;
  return paths;
}

inline std::uint64_t brute_force(const Instance& instance) {
  if (instance.graph.vertex_count() == 0) return 0;
  std::vector<bool> used(instance.graph.vertex_count());
  return paths_avoiding(instance.graph, instance.source, instance.target, used);
}

}  // namespace stpaths::testing
