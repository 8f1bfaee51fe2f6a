#include "bound/depth_first_order.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {

DepthFirstOrder::DepthFirstOrder(Vertex vertex_count, Meter& meter)
    : vertex_count_(vertex_count), meter_(meter), unvisited_(vertex_count) {
  order_.reserve(vertex_count);
}

std::span<const Vertex> DepthFirstOrder::order(const Network& network, const Bead& bead,
                                               Preference preference) {
  if (preference == Preference::low_degree) rank_by_degree(network.forward, bead);
  if (preference == Preference::far_from_exit) rank_by_distance(network.backward, bead);

  // The stack holds vertices to try and, with this bit set, visited ones waiting to finish.
  constexpr Vertex waiting = vertex_limit;
  unvisited_.assign(bead.inner);
  order_.clear();
  stack_.assign(bead.entries().begin(), bead.entries().end());
  while (!stack_.empty()) {
    const Vertex vertex = stack_.back();
    stack_.pop_back();
    if (vertex >= waiting) {
      order_.push_back(vertex - waiting);
    } else if (unvisited_.erase(vertex)) {
      stack_.push_back(vertex + waiting);
      const auto first_choice = std::ssize(stack_);
      const auto neighbours = network.forward.neighbours(vertex);
      meter_.spend(1 + neighbours.size());
      for (auto next = neighbours.rbegin(); next != neighbours.rend(); ++next) {
        if (unvisited_.contains(*next)) stack_.push_back(*next);
      }
      if (preference == Preference::none) continue;
      std::sort(stack_.begin() + first_choice, stack_.end(),
                [&](Vertex left, Vertex right) { return rank_[left] < rank_[right]; });
    }
  }
  return order_;
}

void DepthFirstOrder::rank_by_degree(const Graph& graph, const Bead& bead) {
  rank_.resize(vertex_count_);
  for (const Vertex vertex : bead.inner) {
    rank_[vertex] = vertex_count_ - static_cast<Vertex>(graph.neighbours(vertex).size());
  }
}

void DepthFirstOrder::rank_by_distance(const Graph& backward, const Bead& bead) {
  rank_.resize(vertex_count_);
  unvisited_.assign(bead.inner);
  rank_[bead.exit] = 0;
  Buffer<Vertex>& queue = order_;
  queue.assign(1, bead.exit);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex vertex = queue[next];
    meter_.spend(1 + backward.neighbours(vertex).size());
    for (const Vertex tail : backward.neighbours(vertex)) {
      if (!unvisited_.erase(tail)) continue;
      rank_[tail] = rank_[vertex] + 1;
      queue.push_back(tail);
    }
  }
}

}  // namespace stpaths
