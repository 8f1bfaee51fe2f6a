// Takes out of a subproblem the vertices that are too far out of the way, and those hidden behind
// an articulation point. That ends dead branches early, and makes more subproblems equal.
#pragma once

#include <memory>

#include "count/search/subproblem.h"
#include "graph/network.h"
#include "support/buffer.h"

namespace stpaths {

struct Narrowed {
  Buffer<Vertex> usable;     // The nearest to the target first.
  Buffer<Length> to_target;  // By vertex, for the usable ones.
};

class Narrower {
 public:
  virtual ~Narrower() = default;

  // The limit is at least 1. The result lasts until the next call.
  virtual const Narrowed& narrow(Subproblem& problem) = 0;
};

// Works on bit masks if the graph is small enough.
std::unique_ptr<Narrower> make_narrower(const Network& network, Meter& meter);

}  // namespace stpaths
