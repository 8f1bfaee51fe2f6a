#include "exact/backtrack/pruner.h"

#include <array>

#include "graph/masks.h"
#include "problem/beads.h"

namespace stpaths {
namespace {

class MaskPruner final : public SubproblemPruner {
 public:
  MaskPruner(const BidirectionalGraph& network, Meter& meter)
      : masks_(network.forward), meter_(meter) {
    result_.to_target.resize(mask_size);
  }

  const Remaining& prune(Subproblem& problem) override {
    Mask& usable = problem.usable().front();
    meter_.spend(16 + 2 * size_of(usable));
    const Length limit = problem.limit();

    // within[d]: the vertices that are at most d steps from the target.
    std::array<Mask, mask_size + 1> within{};
    Length radius = 0;
    for (Mask layer = bit(problem.target()); layer != 0 && radius + 1 < limit; ++radius) {
      layer = masks_.predecessors(layer) & usable & ~within[radius];
      within[radius + 1] = within[radius] | layer;
    }
    usable = 0;
    Length left = limit;
    for (Mask layer = bit(problem.source()); layer != 0 && left > 1; usable |= layer) {
      layer = masks_.successors(layer) & within[std::min(--left, radius)] & ~usable;
    }

    unvisited_ = usable;
    hidden_ = 0;
    explore(problem.source(), bit(problem.target()));
    usable &= ~hidden_;

    result_.usable.clear();
    for (Length distance = 1; distance <= radius; ++distance) {
      for (Mask layer = usable & within[distance] & ~within[distance - 1]; layer != 0;) {
        result_.to_target[result_.usable.emplace_back(take_lowest(layer))] = distance;
      }
    }
    return result_;
  }

 private:
  // A depth-first search, which returns the neighbours of the subtree. A subtree that has none
  // among the vertices above its parent hangs from that parent alone.
  // NOLINTNEXTLINE(misc-no-recursion): at most 64 deep.
  Mask explore(Vertex vertex, Mask above) {
    const Mask neighbours = masks_.neighbours_of(vertex);
    Mask touched = neighbours;
    while (Mask children = neighbours & unvisited_) {
      const Mask unvisited_before = unvisited_;
      const Vertex child = take_lowest(children);
      unvisited_ ^= bit(child);
      const Mask from_below = explore(child, above | bit(vertex));
      if ((from_below & above) == 0) hidden_ |= unvisited_before ^ unvisited_;
      touched |= from_below;
    }
    return touched;
  }

  MaskGraph masks_;
  Meter& meter_;
  Mask unvisited_ = 0;
  Mask hidden_ = 0;
  Remaining result_;
};

class ListPruner final : public SubproblemPruner {
 public:
  ListPruner(const BidirectionalGraph& network, Meter& meter)
      : network_(network), meter_(meter), beads_(network.forward, meter) {
    result_.to_target.resize(network.forward.vertex_count());
  }

  const Remaining& prune(Subproblem& problem) override {
    meter_.spend(16 + problem.usable().size());
    keep_near_target(problem);
    keep_near_source(problem);
    // A walk that goes behind an articulation point and comes back has at least four edges.
    if (problem.limit() >= 4) keep_bead_string(problem);
    std::erase_if(result_.usable, [&](Vertex vertex) { return !problem.can_use(vertex); });
    return result_;
  }

 private:
  // A breadth-first search through the usable vertices that `admit` at their distance. Those that
  // it finds, in `found`, are the only usable ones afterwards.
  template <class Admit>
  void keep_reached(const Graph& graph, Vertex start, Subproblem& problem, Buffer<Vertex>& found,
                    const Admit& admit) {
    found.clear();
    const auto reach_from = [&](Vertex tail, Length distance) {
      meter_.spend(1 + graph.neighbours(tail).size() / 2);
      for (const Vertex head : graph.neighbours(tail)) {
        if (!problem.can_use(head) || !admit(head, distance)) continue;
        problem.forbid(head);
        found.push_back(head);
      }
    };
    if (problem.limit() > 1) reach_from(start, 1);
    std::size_t next = 0;
    for (Length distance = 2; distance < problem.limit() && next < found.size(); ++distance) {
      for (const std::size_t end = found.size(); next < end;) reach_from(found[next++], distance);
    }
    std::ranges::fill(problem.usable(), 0);
    for (const Vertex vertex : found) problem.allow(vertex);
  }

  void keep_near_target(Subproblem& problem) {
    keep_reached(network_.backward, problem.target(), problem, result_.usable,
                 [&](Vertex vertex, Length distance) {
                   result_.to_target[vertex] = distance;
                   return true;
                 });
  }

  void keep_near_source(Subproblem& problem) {
    keep_reached(network_.forward, problem.source(), problem, near_source_,
                 [&](Vertex vertex, Length distance) {
                   return distance + result_.to_target[vertex] <= problem.limit();
                 });
  }

  void keep_bead_string(Subproblem& problem) {
    for (const Vertex vertex : near_source_) problem.forbid(vertex);
    near_source_.push_back(problem.source());
    for (const Bead& bead :
         beads_.string(network_, near_source_, problem.source(), problem.target())) {
      for (const Vertex vertex : bead.inner) problem.allow(vertex);
    }
    problem.forbid(problem.source());
  }

  const BidirectionalGraph& network_;
  Meter& meter_;
  BeadFinder beads_;
  Buffer<Vertex> near_source_;
  Remaining result_;
};

}  // namespace

std::unique_ptr<SubproblemPruner> make_pruner(const BidirectionalGraph& network, Meter& meter) {
  if (network.forward.vertex_count() > mask_size) {
    return std::make_unique<ListPruner>(network, meter);
  }
  return std::make_unique<MaskPruner>(network, meter);
}

}  // namespace stpaths
