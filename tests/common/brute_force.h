// The plain, obviously right count that every engine is checked against.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "common/instance.h"
#include "stpaths/paths.h"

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

using Lengths = std::map<std::uint64_t, Count>;

// The paths that meet the query's constraints, by length.
inline Lengths brute_force(const Graph& graph, std::optional<Edge> ends,
                           const Constraints& constraints) {
  std::vector<bool> used(graph.vertex_count());
  for (const Vertex vertex : constraints.avoid) used[vertex] = true;
  std::vector<std::uint64_t> paths(graph.vertex_count());
  // NOLINTNEXTLINE(misc-no-recursion): the graphs are small.
  const auto walk = [&](const auto& self, Vertex first, Vertex last, std::uint64_t length) -> void {
    if (used[last] || length > constraints.max_length.value_or(length)) return;
    const bool counts = ends ? last == ends->to : (graph.directed() ? first != last : first < last);
    if (counts && length >= constraints.min_length) ++paths[length];
    if (counts && ends) return;
    used[last] = true;
    for (const Vertex next : graph.neighbours(last)) self(self, first, next, length + 1);
    used[last] = false;
  };
  for (Vertex first = 0; first < graph.vertex_count(); ++first) {
    if (!ends || first == ends->from) walk(walk, first, first, 0);
  }
  Lengths lengths;
  for (std::uint64_t length = 0; length < paths.size(); ++length) {
    if (paths[length] > 0) lengths[length] = paths[length];
  }
  return lengths;
}

inline Count total(const Lengths& lengths) {
  Count sum = 0;
  for (const auto& [length, paths] : lengths) sum += paths;
  return sum;
}

inline Count brute_force(const Problem& problem) {
  return total(
      brute_force(problem.graph(), problem.ends(), {problem.min_length(), problem.limit()}));
}

// Those from its first vertex to its last that only go forward in the order.
inline Count forward_paths(const Graph& graph, std::span<const Vertex> order,
                           const Constraints& constraints) {
  std::vector<Edge> arcs;
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Vertex head : graph.neighbours(order[i])) {
      if (std::ranges::count(order.subspan(i), head) > 0) arcs.push_back({order[i], head});
    }
  }
  return total(brute_force(Graph(graph.vertex_count(), arcs, Direction::directed),
                           Edge{order.front(), order.back()}, constraints));
}

}  // namespace stpaths::testing
