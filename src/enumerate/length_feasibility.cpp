// The usable vertices are those of the bead string. It is computed only if one end is shut into a
// region not far larger than the length, so that the cost does not grow with the graph.
#include "enumerate/length_feasibility.h"

namespace stpaths {

LengthFeasibility::LengthFeasibility(const Problem& problem, const BidirectionalSearch& ways,
                                     Meter& meter)
    : network_(problem.bidirectional()),
      target_(problem.target()),
      ways_(ways),
      meter_(meter),
      beads_(problem.graph(), meter),
      seen_(problem.graph().vertex_count()) {}

bool LengthFeasibility::may_hold(Vertex start, Length length) {
  const std::size_t most = 4 * std::size_t{length} + 256;
  if (!gather(network_.forward, start, target_, most) &&
      !gather(network_.backward, target_, start, most)) {
    return true;
  }
  if (region_.size() <= length || !seen_.contains(start) || !seen_.contains(target_)) return false;
  std::size_t usable = 0;
  for (const Bead& bead : beads_.string(network_, without(region_, target_), start, target_)) {
    usable += bead.inner.size();
  }
  return usable >= length;
}

// Collects what `root` reaches without going on from `last`, unless that is more than `most`.
bool LengthFeasibility::gather(const Graph& graph, Vertex root, Vertex last, std::size_t most) {
  region_.assign(1, root);
  seen_.assign(region_);
  for (std::size_t next = 0; next < region_.size(); ++next) {
    if (region_[next] == last) continue;
    const auto heads = graph.neighbours(region_[next]);
    meter_.spend(1 + heads.size());
    for (const Vertex head : heads) {
      if (ways_.taken(head) || seen_.contains(head)) continue;
      if (region_.size() == most) return false;
      seen_.insert(head);
      region_.push_back(head);
    }
  }
  return true;
}

}  // namespace stpaths
