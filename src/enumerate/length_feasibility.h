// Whether enough vertices are still usable for a path to reach its minimum length.
#pragma once

#include "enumerate/bidirectional_search.h"
#include "problem/beads.h"

namespace stpaths {

class LengthFeasibility {
 public:
  // What `ways` has taken is out of use.
  LengthFeasibility(const Problem& problem, const BidirectionalSearch& ways, Meter& meter);

  // False only if no path of at least `length` edges leads from `start` to the target.
  bool may_hold(Vertex start, Length length);

 private:
  bool gather(const Graph& graph, Vertex root, Vertex last, std::size_t most);

  BidirectionalGraph network_;
  Vertex target_;
  const BidirectionalSearch& ways_;
  Meter& meter_;
  BeadFinder beads_;
  VertexSet seen_;
  Buffer<Vertex> region_;
};

}  // namespace stpaths
