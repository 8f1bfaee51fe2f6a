#include "assess/witness.h"

#include "bound/length_sweep.h"
#include "bound/order_bound.h"
#include "count/query.h"

namespace stpaths {
namespace {

// Keeps the best order up to date, so that it survives the end of the budget.
class WitnessSearch {
 public:
  WitnessSearch(ReducedTask task, const Count& threshold, std::vector<Vertex>& order)
      : task_(std::move(task)), meter_(task_.budget), threshold_(threshold), order_(order) {}

  void run() {
    if (task_.graph.edge_count() == 0) return offer(all_vertices(task_.graph.vertex_count()), 1);
    OrderBound orders(task_.instance(), task_.min_length, task_.longest(), task_.seed, meter_);
    orders.start_small(threshold_);
    offer(orders.order(), orders.lower());
    if (task_.unit() == 1 && paths_ < threshold_) sweep_lengths();
    while (paths_ < threshold_ && !orders.stagnates()) {
      orders.improve(threshold_);
      offer(orders.order(), orders.lower());
    }
    if (paths_ > 0 || threshold_ > 1) return;
    const auto take = [&](std::span<const Vertex> path) {
      offer(path, 1);
      return false;
    };
    list_paths(task_.graph, {task_.ends->from, task_.ends->to, {task_.min_length, task_.longest()}},
               take, task_.budget);
  }

 private:
  void sweep_lengths() {
    LengthSweep sweep(task_.instance(), task_.min_length, task_.longest(), meter_);
    while (paths_ < threshold_ && !sweep.exhausted()) {
      sweep.improve();
      offer(sweep.order(), sweep.lower().to_count());
    }
  }

  void offer(std::span<const Vertex> order, const Count& paths) {
    if (paths <= paths_) return;
    paths_ = paths;
    order_.clear();
    for (const Vertex vertex : order) order_.push_back(task_.original[vertex]);
  }

  ReducedTask task_;
  Meter meter_;
  const Count& threshold_;
  std::vector<Vertex>& order_;
  Count paths_ = 0;
};

}  // namespace

std::vector<Vertex> find_witness(const Graph& graph, const AssessQuery& query,
                                 const Budget& budget) {
  std::vector<Vertex> order;
  run_until_stopped([&] {
    const PathQuery paths{query.source, query.target, query.constraints, query.seed};
    WitnessSearch(reduced_task(graph, paths, budget), query.threshold, order).run();
  });
  return order;
}

}  // namespace stpaths
