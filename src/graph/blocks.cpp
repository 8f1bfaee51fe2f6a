#include "graph/blocks.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {
namespace {

constexpr Vertex unvisited = 0;
// Above every number, so the inner loop ignores such a vertex without a test of its own.
constexpr Vertex outside = no_vertex;

}  // namespace

BlockFinder::BlockFinder(Vertex vertex_count, Meter& meter)
    : meter_(meter), number_(vertex_count, outside) {
  path_.reserve(vertex_count);
  open_.reserve(vertex_count);
  closed_.reserve(vertex_count);
}

std::span<const Block> BlockFinder::tree(const Graph& graph, std::span<Vertex> vertices,
                                         Vertex root) {
  begin(vertices);
  search(graph, root, vertices);
  if (closed_.size() < vertices.size()) {
    for (const Vertex vertex : vertices) {
      if (std::exchange(number_[vertex], outside) == unvisited) closed_.push_back(vertex);
    }
  }
  std::ranges::copy(closed_, vertices.begin());
  return blocks_;
}

std::span<const Block> BlockFinder::forest(const Graph& graph, std::span<Vertex> vertices) {
  begin(vertices);
  for (const Vertex root : vertices) {
    if (number_[root] != unvisited) continue;
    search(graph, root, vertices);
    closed_.push_back(root);
  }
  std::ranges::copy(closed_, vertices.begin());
  return blocks_;
}

void BlockFinder::begin(std::span<Vertex> vertices) {
  for (const Vertex vertex : vertices) number_[vertex] = unvisited;
  closed_.clear();
  blocks_.clear();
}

void BlockFinder::search(const Graph& graph, Vertex root, std::span<Vertex> vertices) {
  Vertex* const number = number_.data();
  Vertex visited = number[root] = 1;
  Frame frame{root, 0, visited, 0};
  while (true) {
    const std::span<const Vertex> neighbours = graph.neighbours(frame.vertex);
    const Vertex own = number[frame.vertex];
    std::size_t next = frame.next_neighbour;
    for (; next < neighbours.size(); ++next) {
      const Vertex other = number[neighbours[next]];
      if (other == unvisited) break;
      frame.low = std::min(frame.low, other);
      frame.edge_count += other < own ? 1 : 0;
    }
    meter_.spend(1 + next - frame.next_neighbour);

    if (next < neighbours.size()) {
      const Vertex child = neighbours[next];
      frame.next_neighbour = static_cast<Vertex>(next + 1);
      path_.push_back(frame);
      open_.push_back(child);
      number[child] = ++visited;
      frame = {child, 0, visited, 0};
      continue;
    }
    if (path_.empty()) break;

    const Frame child = std::exchange(frame, path_.back());
    path_.pop_back();
    if (child.low >= number[frame.vertex]) {
      close_block(child, frame.vertex, vertices);
    } else {
      frame.low = std::min(frame.low, child.low);
      frame.edge_count += child.edge_count;
    }
  }
  number[root] = outside;
}

void BlockFinder::close_block(const Frame& child, Vertex exit, std::span<Vertex> vertices) {
  const std::size_t first = closed_.size();
  do {
    number_[open_.back()] = outside;
    closed_.push_back(open_.back());
    open_.pop_back();
  } while (closed_.back() != child.vertex);
  blocks_.push_back({vertices.subspan(first, closed_.size() - first), exit, child.edge_count});
}

}  // namespace stpaths
