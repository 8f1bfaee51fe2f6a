// The function L of pathAssess: a lower bound on the paths through one block.
#pragma once

#include <memory>
#include <span>

#include "reduce/beads.h"
#include "support/rounded_down.h"

namespace stpaths {

class BlockBound {
 public:
  virtual ~BlockBound() = default;

  // Attempt 0 is made on every block. The others are spent only on the first bead string, whose
  // beads have one entry each, and only while the threshold is not reached.
  [[nodiscard]] virtual int attempt_count() const { return 1; }

  // Raises bounds[i], where it can, to a number of paths that entry i provably has to the exit.
  virtual void raise(const Network& network, const Bead& bead, int attempt,
                     std::span<RoundedDown> bounds) = 0;
};

// m - n + 2, in constant time: Lemma 3.3 in Punzi et al. It does not hold for arcs.
class CyclomaticBound final : public BlockBound {
 public:
  void raise(const Network& network, const Bead& bead, int attempt,
             std::span<RoundedDown> bounds) override;
};

// The paths that follow an order of the vertices, in linear time, and never below the cyclomatic
// bound where that holds. Serves networks of the graph's direction and up to its size.
std::unique_ptr<BlockBound> make_orientation_bound(const Graph& graph, Meter& meter);

}  // namespace stpaths
