#include "bound/order_bound.h"

#include "bound/ceiling.h"

namespace stpaths {
namespace {

constexpr std::size_t most_cells = 1 << 24;

}  // namespace

// An order of so few vertices has no path that is too long.
OrderBound::OrderBound(const Instance& instance, Length shortest, Length longest,
                       std::uint64_t seed, Meter& meter)
    : graph_(instance.graph),
      shortest_(shortest),
      meter_(meter),
      search_(instance, std::size_t{longest} + 1, seed, meter) {
  if (shortest == 0) return;
  // Where any order can be swept by length, a rough bound will do.
  const bool sweepable =
      std::size_t{std::min(graph_.vertex_count(), longest + 1)} * shortest < most_cells;
  const Count enough = sweepable ? Count(1) << graph_.edge_count() : Count(0);
  too_short_ =
      path_ceiling(graph_, Edge{instance.source, instance.target}, shortest - 1, enough, meter);
}

void OrderBound::improve(const Count& goal) {
  search_.improve(RoundedDown::ceiling(goal + too_short_));
  judge_order();
}

void OrderBound::start_small(const Count& goal) {
  search_.start_from_a_path(RoundedDown::ceiling(goal + too_short_));
  judge_order();
}

void OrderBound::judge_order() {
  if (search_.lower() == judged_) return;
  Count paths = search_.lower().to_count() - too_short_;
  // Where the short paths may be most of all, they are told apart by length. That costs many
  // rounds.
  if (paths < too_short_ && search_.order().size() * shortest_ < most_cells) {
    if (meter_.spent() < next_sweep_) return;
    const std::uint64_t before = meter_.spent();
    paths = long_paths(search_.order()).to_count();
    next_sweep_ = 2 * meter_.spent() - before;
  }
  judged_ = search_.lower();
  if (paths <= lower_) return;
  lower_ = paths;
  order_ = search_.order();
}

// All lengths from the minimum on share a cell.
RoundedDown OrderBound::long_paths(std::span<const Vertex> order) const {
  const std::size_t cells = std::size_t{shortest_} + 1;
  Buffer<Vertex> place(graph_.vertex_count(), 0);
  for (Vertex index = 0; index < order.size(); ++index) place[order[index]] = index;
  Buffer<RoundedDown> prefixes(order.size() * cells);
  prefixes.front() = RoundedDown(1);
  for (Vertex tail = 0; tail < order.size(); ++tail) {
    for (const Vertex next : graph_.neighbours(order[tail])) {
      if (place[next] <= tail) continue;
      meter_.spend(cells / 2);
      for (std::size_t length = 0; length < cells; ++length) {
        prefixes[place[next] * cells + std::min(length + 1, cells - 1)] +=
            prefixes[tail * cells + length];
      }
    }
  }
  return prefixes.back();
}

}  // namespace stpaths
