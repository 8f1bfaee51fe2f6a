#include "bound/bead_orders.h"

#include <array>

namespace stpaths {
namespace {

constexpr std::array preferences = {Preference::none, Preference::low_degree,
                                    Preference::far_from_other_end};
constexpr int depth_first_orders = 2 * preferences.size();

}  // namespace

BeadOrders::BeadOrders(const Graph& graph, Meter& meter)
    : vertex_count_(graph.vertex_count()),
      directed_(graph.directed()),
      meter_(meter),
      depth_first_(vertex_count_, meter) {}

int BeadOrders::count() const { return depth_first_orders + (directed_ ? 0 : 1); }

std::span<const Vertex> BeadOrders::order(const Network& network, const Bead& bead, int number) {
  if (number < depth_first_orders) {
    const Preference preference = preferences[static_cast<std::size_t>(number / 2)];
    return number % 2 == 0 ? depth_first_.from_entries(network, bead, preference)
                           : depth_first_.from_exit(network, bead, preference);
  }
  if (!st_numbering_) st_numbering_.emplace(vertex_count_, meter_);
  return st_numbering_->order(network.forward, bead);
}

}  // namespace stpaths
