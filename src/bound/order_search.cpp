#include "bound/order_search.h"

#include "graph/find_path.h"
#include "graph/rows.h"

namespace stpaths {
namespace {

// Moves come between the starts, since on a large graph there may be time for only a few rounds.
constexpr std::uint64_t rounds_per_start = 4;

}  // namespace

OrderSearch::OrderSearch(const Instance& instance, std::size_t most_vertices, std::uint64_t seed,
                         Meter& meter)
    : instance_(instance),
      meter_(meter),
      network_(instance.graph, meter),
      random_(seed),
      flow_(network_, most_vertices, meter),
      standard_orders_(instance.graph, meter) {}

void OrderSearch::improve(RoundedDown goal) {
  const std::uint64_t round = rounds_++;
  const std::uint64_t start = round / rounds_per_start;
  const auto standard_count = static_cast<std::uint64_t>(standard_orders_.count());
  if (round % rounds_per_start != 0 || start > standard_count) {
    if (flow_.order.empty()) return start_from_a_path(goal);
    make_move(round, goal);
    return keep_if_best();
  }
  if (start == 1) {
    start_from_a_path(goal);
  } else {
    start_from_standard_order(static_cast<int>(standard_count - std::max<std::uint64_t>(start, 1)));
  }
  if (!flow_.order.empty() && flow_.paths() < best_paths_) flow_.assign(best_order_);
}

void OrderSearch::start_from_a_path(RoundedDown goal) {
  if (!try_order(find_path(instance_.graph, instance_.source, instance_.target, meter_))) return;
  add_excursions(flow_,
                 {.idle_share = 0, .patience = vertex_limit, .hub_aversion = 2, .goal = goal});
  keep_if_best();
}

void OrderSearch::start_from_standard_order(int number) {
  if (beads_.empty()) {
    bead_vertices_ = all_vertices(instance_.graph.vertex_count());
    BeadFinder finder(instance_.graph, meter_);
    const auto beads = finder.string(network_, without(bead_vertices_, instance_.target),
                                     instance_.source, instance_.target);
    beads_.assign(beads.begin(), beads.end());
  }
  Buffer<Vertex> order;
  for (const Bead& bead : beads_) {
    const auto backwards = standard_orders_.order(network_, bead, number);
    order.insert(order.end(), backwards.rbegin(), backwards.rend());
  }
  order.push_back(instance_.target);
  if (try_order(order)) keep_if_best();
}

bool OrderSearch::try_order(std::span<const Vertex> order) {
  if (order.size() > flow_.most_vertices) return false;
  flow_.assign(order);
  return true;
}

// Single vertices do most for dense graphs, and excursions for sparse ones.
void OrderSearch::make_move(std::uint64_t round, RoundedDown goal) {
  const bool sparse = instance_.graph.edge_count() < 2 * EdgeIndex{instance_.graph.vertex_count()};
  if ((round % 3 == 2) == sparse) return relocate(flow_, sparse ? 0.3 : 0.7, random_);
  add_excursions(flow_, {.idle_share = 0.02,
                         .patience = std::size_t{16} << random_() % 7,
                         .hub_aversion = static_cast<int>(random_() % (sparse ? 2 : 3)),
                         .goal = goal});
}

void OrderSearch::keep_if_best() {
  if (flow_.paths() <= best_paths_) return;
  best_paths_ = flow_.paths();
  best_order_ = flow_.order_from_source();
  last_gain_ = rounds_;
}

}  // namespace stpaths
