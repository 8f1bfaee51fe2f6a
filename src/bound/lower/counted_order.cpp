#include "bound/lower/counted_order.h"

#include <algorithm>

#include "dp/forward_paths.h"

namespace stpaths {

CountedOrder::CountedOrder(const BidirectionalGraph& network, std::size_t capacity,
                           Meter& work_meter)
    : along(network.forward),
      against(network.backward),
      most_vertices(capacity),
      meter(work_meter),
      into(along.vertex_count()),
      onward(along.vertex_count()) {}

void CountedOrder::assign(std::span<const Vertex> vertices) {
  for (const Vertex vertex : order) into[vertex] = onward[vertex] = {};
  order.assign(vertices.begin(), vertices.end());
  if (turned) std::ranges::reverse(order);
  recount_and_reverse();
}

Buffer<Vertex> CountedOrder::order_from_source() const {
  return turned ? Buffer<Vertex>(order.rbegin(), order.rend()) : order;
}

void CountedOrder::recount_and_reverse() {
  for (const Vertex vertex : order) into[vertex] = {};
  into[order.front()] = RoundedDown(1);
  count_along<RoundedDown>(against, std::span(order).subspan(1), into, meter);
  turn_round();
}

void CountedOrder::turn_round() {
  std::ranges::reverse(order);
  std::swap(along, against);
  into.swap(onward);
  turned = !turned;
}

}  // namespace stpaths
