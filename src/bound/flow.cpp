#include "bound/flow.h"

#include <algorithm>

namespace stpaths {

Flow::Flow(const Network& network, std::size_t capacity, Meter& work_meter)
    : along(network.forward),
      against(network.backward),
      most_vertices(capacity),
      meter(work_meter),
      into(along.vertex_count()),
      onward(along.vertex_count()) {}

void Flow::assign(std::span<const Vertex> vertices) {
  for (const Vertex vertex : order) into[vertex] = onward[vertex] = {};
  order.assign(vertices.begin(), vertices.end());
  if (turned) std::ranges::reverse(order);
  sweep();
}

Buffer<Vertex> Flow::order_from_source() const {
  return turned ? Buffer<Vertex>(order.rbegin(), order.rend()) : order;
}

void Flow::sweep() {
  for (const Vertex vertex : order) into[vertex] = {};
  into[order.front()] = RoundedDown(1);
  for (const Vertex vertex : std::span(order).subspan(1)) {
    RoundedDown sum;
    for (const Vertex tail : against.neighbours(vertex)) sum += into[tail];
    into[vertex] = sum;
    meter.spend(2 + against.neighbours(vertex).size());
  }
  turn_round();
}

void Flow::turn_round() {
  std::ranges::reverse(order);
  std::swap(along, against);
  into.swap(onward);
  turned = !turned;
}

}  // namespace stpaths
