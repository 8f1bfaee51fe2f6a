#include "bound/lower/bead_orders.h"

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

std::span<const Vertex> BeadOrders::order(const BidirectionalGraph& network, const Bead& bead,
                                          int number) {
  if (number < depth_first_orders) {
    const Preference preference = preferences[static_cast<std::size_t>(number / 2)];
    return number % 2 == 0 ? depth_first_.from_entries(network, bead, preference)
                           : depth_first_.from_exit(network, bead, preference);
  }
  if (!st_numbering_) st_numbering_.emplace(vertex_count_, meter_);
  return st_numbering_->order(network.forward, bead);
}

Buffer<Vertex> BeadOrders::along_bead_string(const Problem& problem,
                                             const std::function<int(std::size_t)>& number_of) {
  const auto beads = problem.bead_string().beads();
  const BidirectionalGraph& network = problem.bidirectional();
  Buffer<Vertex> whole;
  for (std::size_t i = 0; i < beads.size(); ++i) {
    const auto backwards = order(network, beads[i], number_of(i));
    whole.insert(whole.end(), backwards.rbegin(), backwards.rend());
  }
  whole.push_back(problem.target());
  return whole;
}

}  // namespace stpaths
