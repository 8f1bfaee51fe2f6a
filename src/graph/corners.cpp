#include "graph/corners.h"

#include <algorithm>
#include <array>

namespace stpaths {

Corners::Corners(const Graph& graph, std::span<const Vertex> vertices, Vertex start, Meter& meter)
    : vertices_(vertices), meter_(meter) {
  constexpr int corner_count = 4;
  Buffer<Length> to_nearest = distances_from(graph, start, meter);
  Buffer<std::uint64_t> to_all(graph.vertex_count(), 0);
  for (int corner = 0; corner < corner_count; ++corner) {
    const Vertex farthest = std::ranges::max(vertices, {}, [&](Vertex vertex) {
      return std::tuple(to_nearest[vertex] % endless, to_all[vertex],
                        -std::ssize(graph.neighbours(vertex)));
    });
    const auto& distances = distances_.emplace_back(distances_from(graph, farthest, meter));
    for (const Vertex vertex : vertices) {
      to_nearest[vertex] = std::min(corner == 0 ? endless : to_nearest[vertex], distances[vertex]);
      to_all[vertex] += distances[vertex];
    }
  }
}

std::vector<Vertex> Corners::order(std::size_t number) const {
  constexpr auto pairs =
      std::to_array<std::array<std::size_t, 2>>({{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}});
  const std::size_t side = number / pairs.size();
  const auto& near = distances_[pairs[number % pairs.size()][side]];
  const auto& far = distances_[pairs[number % pairs.size()][1 - side]];
  meter_.spend(12 * vertices_.size());
  return order_between(vertices_, near, far);
}

std::vector<Vertex> order_between(std::span<const Vertex> vertices, const Buffer<Length>& near,
                                  const Buffer<Length>& far) {
  std::vector<Vertex> order(vertices.begin(), vertices.end());
  std::ranges::stable_sort(order, {}, [&](Vertex vertex) {
    return std::pair(std::int64_t{near[vertex]} - far[vertex], near[vertex]);
  });
  return order;
}

}  // namespace stpaths
