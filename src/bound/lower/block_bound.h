// The function L of pathAssess: a lower bound on the paths through one block.
//
// The cyclomatic bound is m - n + 2 (Lemma 3.3 in Punzi et al.), and does not hold for arcs. The
// orientation bound counts the forward paths in an order of the vertices, in linear time, and is
// never below the other where that holds.
#pragma once

#include <span>

#include "bound/lower/bead_orders.h"
#include "schedule/tally.h"
#include "stpaths/assess.h"
#include "support/rounded_down.h"

namespace stpaths {

class BlockBound {
 public:
  // Reusable for any graph that is no larger, and as directed or undirected as this one.
  BlockBound(Bound kind, const Graph& graph, Meter& meter);

  // Attempt 0 is made on every block. The others need a bead with one entry.
  [[nodiscard]] int attempt_count() const {
    return kind_ == Bound::cyclomatic ? 1 : orders_.count();
  }

  // Raises bounds[i], where it can, to a number of paths that entry i provably has to the exit.
  void raise(const BidirectionalGraph& network, const Bead& bead, int attempt,
             std::span<RoundedDown> bounds);

  // Raises the tally to the product of the bounds along the problem's bead string, with further
  // attempts for as long as the threshold is not reached. Most runs end here. Returns each bead's.
  Buffer<RoundedDown> raise_along_bead_string(const Problem& problem, Tally& tally);

 private:
  Bound kind_;
  Meter& meter_;
  BeadOrders orders_;
  Buffer<RoundedDown> paths_;  // To the exit. All 0 between calls.
};

}  // namespace stpaths
