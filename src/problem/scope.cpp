#include "problem/scope.h"

namespace stpaths {

ScopeFinder::ScopeFinder(Vertex vertex_count, Meter& meter)
    : meter_(meter), unreached_(vertex_count) {
  queue_.reserve(vertex_count);
}

std::span<Vertex> ScopeFinder::narrow(const Graph& forward, const Graph& backward,
                                      std::span<Vertex> vertices, std::span<const Vertex> starts,
                                      Vertex target) {
  // A way to the target from a reached vertex passes only reached ones, so the second search
  // need not look elsewhere.
  return keep_reached(backward, keep_reached(forward, vertices, starts),
                      backward.neighbours(target));
}

std::span<Vertex> ScopeFinder::keep_reached(const Graph& graph, std::span<Vertex> vertices,
                                            std::span<const Vertex> starts) {
  unreached_.assign(vertices);
  queue_.clear();
  const auto reach = [&](std::span<const Vertex> heads) {
    meter_.spend(1 + heads.size());
    for (const Vertex head : heads) {
      if (unreached_.erase(head)) queue_.push_back(head);
    }
  };
  reach(starts);
  for (std::size_t next = 0; next < queue_.size(); ++next) reach(graph.neighbours(queue_[next]));
  std::partition(vertices.begin(), vertices.end(),
                 [&](Vertex vertex) { return !unreached_.contains(vertex); });
  return vertices.first(queue_.size());
}

}  // namespace stpaths
