// From a caller's query to a task.
#pragma once

#include "count/engine.h"
#include "reduce/constrain.h"

namespace stpaths {

// If the constraints plainly rule out every path, the task is empty, and has no ends.
Task constrained_task(const Graph& graph, std::optional<Edge> ends, const Constraints& constraints,
                      Meter& meter);

struct ReducedTask : Task {
  Buffer<Vertex> original{};  // The caller's number for each vertex.

  [[nodiscard]] Instance instance() const { return {graph, ends->from, ends->to}; }
};

// With only the vertices that can be on a path, and only the limits that rule some path out. It is
// empty, or has a path within its maximum length. Checks the query's vertices.
ReducedTask reduced_task(const Graph& graph, const PathQuery& query, const Budget& budget);

// The same for a task between two vertices.
ReducedTask reduced_task(const Task& task, Meter& meter);

}  // namespace stpaths
