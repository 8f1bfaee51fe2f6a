// The BC-tree of a whole graph, built once and then asked from any number of threads.
#pragma once

#include <span>
#include <vector>

#include "graph/blocks.h"

namespace stpaths {

class BlockIndex {
 public:
  // The graph is undirected.
  BlockIndex(const Graph& graph, Meter& meter);
  BlockIndex(BlockIndex&&) = default;  // A copy's blocks would view the wrong vertices.

  // The blocks between two different vertices, in no order; none if they are not connected.
  [[nodiscard]] std::vector<Block> bead_string(Vertex source, Vertex target) const;

  [[nodiscard]] std::span<const Vertex> component_of(Vertex vertex) const;

 private:
  Buffer<Vertex> vertices_;  // Component by component, each ending in its root.
  Buffer<Block> blocks_;     // Children before parents.
  // The block that a vertex is inner to. For a root, vertex_limit plus its place in vertices_.
  Buffer<Vertex> block_of_;
  Buffer<Vertex> root_places_;
};

}  // namespace stpaths
