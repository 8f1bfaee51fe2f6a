// Exact counts of simple paths.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stpaths/budget.h"
#include "stpaths/count.h"
#include "stpaths/error.h"
#include "stpaths/graph.h"

namespace stpaths {

// Which paths count. Lengths are in edges, and inclusive.
struct Constraints {
  std::uint64_t min_length = 0;
  std::optional<std::uint64_t> max_length{};
  std::vector<Vertex> avoid{};  // Avoiding the source or the target leaves no path.

  [[nodiscard]] bool limit_length() const { return min_length > 0 || max_length; }
};

enum class CountAlgorithm { automatic, backtrack, meet_in_the_middle, frontier, tree_frontier };

// One of `parts` independent parts of a count, numbered from 1. They add up to the count if they
// come from the same release, graph and query.
struct Shard {
  std::uint32_t part = 1;
  std::uint32_t parts = 1;
};

struct CountQuery {
  // The source and the target. Unset: every path of length 1 or more, an undirected one once.
  std::optional<Edge> ends{};
  Constraints constraints{};
  bool by_length = false;

  CountAlgorithm algorithm = CountAlgorithm::automatic;
  Shard shard{};
  bool prune = true;
  std::uint64_t seed = 1;

  // Told now and then which method leads, the steps so far, and a proven lower bound.
  std::function<void(std::string_view method, std::uint64_t steps, const Count& lower)>
      on_progress{};
};

struct PathCount {
  std::optional<Count> count;                // Unset if stopped.
  Count lower = 0;                           // Proven, even if stopped.
  std::map<std::uint64_t, Count> by_length;  // If asked and not stopped: the lengths with paths.
  std::uint64_t steps = 0;
  std::string method;  // For people: the engines that gave the count.
  std::optional<StopReason> stopped;
};

// Throws Error for a query that cannot be honoured. The end of the budget leaves `count` unset.
PathCount count_paths(const Graph& graph, const CountQuery& query, const Budget& budget = {});

}  // namespace stpaths
