#include "bound/lower/depth_first_order.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {

DepthFirstOrder::DepthFirstOrder(Vertex vertex_count, Meter& meter)
    : vertex_count_(vertex_count), meter_(meter), unvisited_(vertex_count) {
  order_.reserve(vertex_count);
}

std::span<const Vertex> DepthFirstOrder::from_entries(const BidirectionalGraph& network,
                                                      const Bead& bead, Preference preference) {
  find_postorder({network.forward, network.backward, bead.inner, bead.entries(), bead.exit},
                 preference);
  return order_;
}

std::span<const Vertex> DepthFirstOrder::from_exit(const BidirectionalGraph& network,
                                                   const Bead& bead, Preference preference) {
  const Vertex entry = bead.entries().front();
  find_postorder({network.backward, network.forward, bead.inner.subspan(1),
                  network.backward.neighbours(bead.exit), entry},
                 preference);
  std::ranges::reverse(order_);
  order_.push_back(entry);
  return order_;
}

void DepthFirstOrder::find_postorder(const Search& search, Preference preference) {
  if (preference == Preference::low_degree) rank_by_degree(search);
  if (preference == Preference::far_from_other_end) rank_by_distance(search);
  unvisited_.assign(search.vertices);
  order_.clear();
  stack_.clear();
  const auto push_choices = [&](std::span<const Vertex> choices) {
    meter_.spend(1 + choices.size());
    const auto first = std::ssize(stack_);
    for (auto next = choices.rbegin(); next != choices.rend(); ++next) {
      if (unvisited_.contains(*next)) stack_.push_back(*next);
    }
    if (preference == Preference::none) return;
    std::sort(stack_.begin() + first, stack_.end(),
              [&](Vertex left, Vertex right) { return rank_[left] < rank_[right]; });
  };

  // The stack holds vertices to try and, with this bit set, visited ones waiting to finish.
  constexpr Vertex waiting = vertex_limit;
  for (push_choices(search.starts); !stack_.empty();) {
    const Vertex vertex = stack_.back();
    stack_.pop_back();
    if (vertex >= waiting) {
      order_.push_back(vertex - waiting);
    } else if (unvisited_.erase(vertex)) {
      stack_.push_back(vertex + waiting);
      push_choices(search.along.neighbours(vertex));
    }
  }
}

void DepthFirstOrder::rank_by_degree(const Search& search) {
  rank_.resize(vertex_count_);
  for (const Vertex vertex : search.vertices) {
    rank_[vertex] = vertex_count_ - static_cast<Vertex>(search.along.neighbours(vertex).size());
  }
}

void DepthFirstOrder::rank_by_distance(const Search& search) {
  rank_.resize(vertex_count_);
  for (const Vertex vertex : search.vertices) rank_[vertex] = 0;
  unvisited_.assign(search.vertices);
  rank_[search.other_end] = 0;
  Buffer<Vertex>& queue = order_;
  queue.assign(1, search.other_end);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex vertex = queue[next];
    meter_.spend(1 + search.against.neighbours(vertex).size());
    for (const Vertex neighbour : search.against.neighbours(vertex)) {
      if (!unvisited_.erase(neighbour)) continue;
      rank_[neighbour] = rank_[vertex] + 1;
      queue.push_back(neighbour);
    }
  }
}

}  // namespace stpaths
