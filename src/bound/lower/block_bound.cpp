#include "bound/lower/block_bound.h"

#include <algorithm>

#include "dp/forward_paths.h"

namespace stpaths {
namespace {

RoundedDown cyclomatic_bound(const Bead& bead) {
  return RoundedDown(bead.edge_count + 2 - (bead.inner.size() + 1));
}

}  // namespace

BlockBound::BlockBound(Bound kind, const Graph& graph, Meter& meter)
    : kind_(kind),
      meter_(meter),
      orders_(graph, meter),
      paths_(kind == Bound::cyclomatic ? 0 : graph.vertex_count()) {}

void BlockBound::raise(const BidirectionalGraph& network, const Bead& bead, int attempt,
                       std::span<RoundedDown> bounds) {
  if (!network.forward.directed()) {
    for (RoundedDown& bound : bounds) bound = std::max(bound, cyclomatic_bound(bead));
    const bool is_cycle = bead.edge_count == bead.inner.size() + 1;
    if (is_cycle || kind_ == Bound::cyclomatic) return;
  }
  const auto order = orders_.order(network, bead, attempt);
  paths_[bead.exit] = RoundedDown(1);
  count_along<RoundedDown>(network.forward, order, paths_, meter_);
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    bounds[i] = std::max(bounds[i], paths_[bead.entries()[i]]);
  }
  for (const Vertex vertex : order) paths_[vertex] = {};
  paths_[bead.exit] = {};
}

Buffer<RoundedDown> BlockBound::raise_along_bead_string(const Problem& problem, Tally& tally) {
  const auto beads = problem.bead_string().beads();
  const BidirectionalGraph& network = problem.bidirectional();
  Buffer<RoundedDown> bounds(beads.size(), RoundedDown(1));
  Buffer<int> best_attempts(beads.size(), 0);
  // An st-numbering, the last order, has at least the cyclomatic number of forward paths.
  const auto best_order = [&](std::size_t i) {
    const bool is_cyclomatic =
        !network.forward.directed() && bounds[i] == cyclomatic_bound(beads[i]);
    return is_cyclomatic ? orders_.count() - 1 : best_attempts[i];
  };
  for (int attempt = 0; attempt < attempt_count() && !tally.reached(); ++attempt) {
    RoundedDown product(1);
    for (std::size_t i = 0; i < beads.size(); ++i) {
      const RoundedDown before = bounds[i];
      if (!beads[i].is_bridge()) raise(network, beads[i], attempt, {&bounds[i], 1});
      if (bounds[i] > before) best_attempts[i] = attempt;
      product = product * bounds[i];
    }
    tally.raise(product.to_count(),
                kind_ == Bound::cyclomatic ? "the cyclomatic bound" : "the orientation bound",
                problem, [&] { return orders_.along_bead_string(problem, best_order); });
  }
  return bounds;
}

}  // namespace stpaths
