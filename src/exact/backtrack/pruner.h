// Takes out of a subproblem the vertices that are too far out of the way, and those hidden behind
// an articulation point. That ends dead branches early, and makes more subproblems equal.
#pragma once

#include <memory>

#include "exact/backtrack/subproblem.h"
#include "graph/bidirectional_graph.h"
#include "support/buffer.h"

namespace stpaths {

struct Remaining {
  Buffer<Vertex> usable;     // The nearest to the target first.
  Buffer<Length> to_target;  // By vertex, for the usable ones.
};

class SubproblemPruner {
 public:
  virtual ~SubproblemPruner() = default;

  // The limit is at least 1. The result lasts until the next call.
  virtual const Remaining& prune(Subproblem& problem) = 0;
};

// Works on bit masks if the graph is small enough.
std::unique_ptr<SubproblemPruner> make_pruner(const BidirectionalGraph& network, Meter& meter);

}  // namespace stpaths
