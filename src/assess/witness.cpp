#include "assess/witness.h"

#include "bound/ceiling.h"
#include "bound/length_sweep.h"
#include "bound/order_search.h"
#include "count/query.h"

namespace stpaths {
namespace {

// Keeps `order` up to date, so that the best one survives the end of the budget.
class WitnessSearch {
 public:
  WitnessSearch(ReducedTask task, const Count& threshold, std::vector<Vertex>& order)
      : task_(std::move(task)), meter_(task_.budget), threshold_(threshold), order_(order) {}

  void run() {
    if (task_.graph.edge_count() == 0) return keep(all_vertices(task_.graph.vertex_count()));
    if (task_.limited() || task_.min_length > 0) {
      if (sweep_lengths() || task_.limited()) return;
    }
    search_orders();
  }

 private:
  bool sweep_lengths() {
    LengthSweep sweep(task_.instance(), task_.min_length, task_.longest(), meter_);
    while (!sweep.exhausted() && sweep.lower().to_count() < threshold_) {
      sweep.improve();
      keep(sweep.order());
    }
    return sweep.lower().to_count() >= threshold_;
  }

  // Growing from one path stops at the threshold, which keeps most certificates small.
  void search_orders() {
    Count wanted = threshold_;
    if (task_.min_length > 0)
      wanted += path_ceiling(task_.graph, task_.ends, task_.min_length - 1, 0, meter_);
    const RoundedDown goal = RoundedDown::ceiling(wanted);
    OrderSearch search(task_.instance(), task_.seed, meter_);
    search.start_from_a_path(goal);
    for (keep(search.order()); search.lower() < goal && !search.stagnates(); keep(search.order())) {
      search.improve(goal);
    }
  }

  void keep(std::span<const Vertex> order) {
    order_.clear();
    for (const Vertex vertex : order) order_.push_back(task_.original[vertex]);
  }

  ReducedTask task_;
  Meter meter_;
  const Count& threshold_;
  std::vector<Vertex>& order_;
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
