// Order the vertices and keep only the steps that go forward in the order. What is left is acyclic,
// so each of its paths is a simple path of the graph, and one sweep counts them all.
#include <algorithm>

#include "bound/bead_orders.h"
#include "bound/block_bound.h"

namespace stpaths {
namespace {

class OrientationBound final : public BlockBound {
 public:
  OrientationBound(const Graph& graph, Meter& meter)
      : directed_(graph.directed()),
        meter_(meter),
        orders_(graph, meter),
        paths_(graph.vertex_count()) {}

  [[nodiscard]] int attempt_count() const override { return orders_.count(); }

  void raise(const Network& network, const Bead& bead, int attempt,
             std::span<RoundedDown> bounds) override {
    if (!directed_) {
      CyclomaticBound().raise(network, bead, attempt, bounds);
      const bool is_cycle = bead.edge_count == bead.inner.size() + 1;
      if (is_cycle) return;  // It has two paths, as the cyclomatic bound says.
    }
    sweep(network.forward, bead, orders_.order(network, bead, attempt), bounds);
  }

 private:
  // `order` runs from the exit's side to the entries'. Vertices that are yet to come, like those
  // outside the bead, still have 0 paths, so no step needs a test.
  void sweep(const Graph& graph, const Bead& bead, std::span<const Vertex> order,
             std::span<RoundedDown> bounds) {
    paths_[bead.exit] = RoundedDown(1);
    for (const Vertex vertex : order) {
      RoundedDown sum;
      for (const Vertex next : graph.neighbours(vertex)) sum += paths_[next];
      paths_[vertex] = sum;
      meter_.spend(1 + graph.neighbours(vertex).size());
    }
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      bounds[i] = std::max(bounds[i], paths_[bead.entries()[i]]);
    }
    for (const Vertex vertex : order) paths_[vertex] = {};
    paths_[bead.exit] = {};
  }

  bool directed_;
  Meter& meter_;
  BeadOrders orders_;
  Buffer<RoundedDown> paths_;  // To the exit. All 0 between sweeps.
};

}  // namespace

std::unique_ptr<BlockBound> make_orientation_bound(const Graph& graph, Meter& meter) {
  return std::make_unique<OrientationBound>(graph, meter);
}

}  // namespace stpaths
