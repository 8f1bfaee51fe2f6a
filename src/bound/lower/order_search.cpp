#include "bound/lower/order_search.h"

#include "graph/find_path.h"
#include "graph/rows.h"

namespace stpaths {

OrderSearch::OrderSearch(const Problem& problem, Meter& meter)
    : problem_(problem),
      meter_(meter),
      random_(problem.settings.seed),
      counted_(problem.bidirectional(), std::size_t{problem.longest()} + 1, meter),
      standard_orders_(problem.graph(), meter) {}

void OrderSearch::improve(RoundedDown goal) {
  const std::uint64_t round = rounds_++;
  const std::uint64_t start = round / tuning::rounds_per_start;
  const auto standard_count = static_cast<std::uint64_t>(standard_orders_.count());
  if (round % tuning::rounds_per_start != 0 || start > standard_count) {
    if (counted_.order.empty()) return start_from_a_path(goal);
    make_move(round, goal);
    return keep_if_best();
  }
  if (start == 1) {
    start_from_a_path(goal);
  } else {
    const auto number = static_cast<int>(standard_count - std::max<std::uint64_t>(start, 1));
    if (try_order(
            standard_orders_.along_bead_string(problem_, [&](std::size_t) { return number; }))) {
      keep_if_best();
    }
  }
  if (!counted_.order.empty() && counted_.paths() < best_paths_) counted_.assign(best_order_);
}

void OrderSearch::start_from_a_path(RoundedDown goal) {
  if (!try_order(find_path(problem_.graph(), problem_.source(), problem_.target(), meter_))) return;
  add_excursions(counted_,
                 {.idle_share = 0, .patience = vertex_limit, .hub_aversion = 2, .goal = goal});
  keep_if_best();
}

bool OrderSearch::try_order(std::span<const Vertex> order) {
  if (order.size() > counted_.most_vertices) return false;
  counted_.assign(order);
  return true;
}

// Single vertices do most for dense graphs, and excursions for sparse ones.
void OrderSearch::make_move(std::uint64_t round, RoundedDown goal) {
  const bool sparse =
      problem_.graph().edge_count() < 2 * EdgeIndex{problem_.graph().vertex_count()};
  if ((round % 3 == 2) == sparse) {
    return relocate(counted_,
                    sparse ? tuning::sparse_relocation_share : tuning::dense_relocation_share,
                    random_);
  }
  add_excursions(counted_,
                 {.idle_share = tuning::idle_share,
                  .patience = tuning::least_patience << random_() % tuning::patience_levels,
                  .hub_aversion = static_cast<int>(random_() % (sparse ? 2 : 3)),
                  .goal = goal});
}

void OrderSearch::keep_if_best() {
  if (counted_.paths() <= best_paths_) return;
  best_paths_ = counted_.paths();
  best_order_ = counted_.order_from_source();
  last_gain_ = rounds_;
}

}  // namespace stpaths
