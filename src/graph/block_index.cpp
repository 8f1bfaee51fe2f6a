#include "graph/block_index.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {

BlockIndex::BlockIndex(const Graph& graph, Meter& meter)
    : vertices_(all_vertices(graph.vertex_count())), block_of_(graph.vertex_count(), no_vertex) {
  BlockFinder finder(graph.vertex_count(), meter);
  const auto blocks = finder.forest(graph, vertices_);
  blocks_.assign(blocks.begin(), blocks.end());
  for (Vertex index = 0; index < blocks_.size(); ++index) {
    for (const Vertex vertex : blocks_[index].inner) block_of_[vertex] = index;
  }
  for (Vertex place = 0; place < vertices_.size(); ++place) {
    if (block_of_[vertices_[place]] != no_vertex) continue;
    block_of_[vertices_[place]] = vertex_limit + place;
    root_places_.push_back(place);
  }
}

std::vector<Block> BlockIndex::bead_string(Vertex source, Vertex target) const {
  std::vector<Block> beads;
  while (source != target) {
    // The earlier block cannot be an ancestor of the later one, so it is on the way.
    if (block_of_[source] > block_of_[target]) std::swap(source, target);
    if (block_of_[source] >= vertex_limit) return {};
    beads.push_back(blocks_[block_of_[source]]);
    if (block_of_[source] == block_of_[target]) break;
    source = beads.back().exit;
  }
  return beads;
}

std::span<const Vertex> BlockIndex::component_of(Vertex vertex) const {
  const Vertex block = block_of_[vertex];
  const Vertex place = block >= vertex_limit
                           ? block - vertex_limit
                           : static_cast<Vertex>(blocks_[block].inner.data() - vertices_.data());
  const auto root = std::ranges::lower_bound(root_places_, place);
  const Vertex first = root == root_places_.begin() ? 0 : *(root - 1) + 1;
  return std::span(vertices_).subspan(first, *root + 1 - first);
}

}  // namespace stpaths
