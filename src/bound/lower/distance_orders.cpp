// A lower bound under limits on the length: the forward paths of an allowed length, with the
// vertices ordered by their distances from the two ends. It is best for limits near the distance.
//
// Each step tries another order, and every few steps a wider window of lengths at each vertex. The
// table is that of count_by_length.
#include <algorithm>

#include "bound/lower/lower_bounds.h"
#include "dp/forward_paths.h"
#include "schedule/tuning.h"

namespace stpaths {
namespace {

class DistanceOrders final : public BoundingMethod {
 public:
  using BoundingMethod::BoundingMethod;

  [[nodiscard]] bool finished() const override { return window_ == 0; }
  [[nodiscard]] double share() const override { return tuning::distance_order_share; }
  [[nodiscard]] double next_step() const override { return static_cast<double>(meter_.spent()); }

 private:
  void improve(Work /*allowance*/) override {
    const Buffer<Length>& before = problem_.distances_from_source();
    const Buffer<Length>& after = problem_.distances_to_target();
    const Length distance = before[problem_.target()];
    if (distance > problem_.longest()) {
      window_ = 0;
      return;
    }
    if (order_.empty()) list_vertices_on_walks(before, after);

    const auto& weights = tuning::distance_weights;
    const auto weight = weights[rounds_++ % weights.size()];
    meter_.spend(16 * order_.size());
    std::ranges::stable_sort(order_.begin() + 1, order_.end() - 1, {}, [&](Vertex vertex) {
      return weight[0] * before[vertex] - weight[1] * after[vertex];
    });
    const RoundedDown paths =
        count_by_length(problem_, order_, window_, LongPrefixes::dropped, meter_);
    tally_.raise(paths.to_count(), "the orientation bound", problem_, [&] { return order_; });

    if (window_ > 1 && rounds_ % weights.size() != 0) return;
    const auto widest = std::min<std::size_t>(problem_.longest() - distance + 1,
                                              tuning::most_length_cells / order_.size());
    window_ = window_ >= widest
                  ? 0
                  : static_cast<Length>(std::min(tuning::window_growth * window_, widest));
  }

  void list_vertices_on_walks(const Buffer<Length>& before, const Buffer<Length>& after) {
    meter_.spend(2 * arc_count(problem_.graph()));
    order_.push_back(problem_.source());
    for (Vertex vertex = 0; vertex < before.size(); ++vertex) {
      const bool is_end = vertex == problem_.source() || vertex == problem_.target();
      if (!is_end && before[vertex] + after[vertex] <= problem_.longest()) order_.push_back(vertex);
    }
    order_.push_back(problem_.target());
  }

  Buffer<Vertex> order_;
  Length window_ = 1;
  std::size_t rounds_ = 0;
};

}  // namespace

std::unique_ptr<Method> bound_by_distance_orders(const Problem& problem, Tally& tally) {
  return std::make_unique<DistanceOrders>(problem, tally);
}

Count quick_lower_bound(const Problem& problem, Work effort) {
  Tally tally(1);
  DistanceOrders orders(problem, tally);
  run(orders, problem.budget(), 2 * static_cast<double>(effort));
  return tally.lower();
}

}  // namespace stpaths
