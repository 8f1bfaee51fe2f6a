// Blocks (biconnected components) and their tree, by the depth-first search of Hopcroft and Tarjan,
// "Efficient algorithms for graph manipulation", CACM 16(6), 1973, without recursion.
#pragma once

#include <span>

#include "stpaths/graph.h"
#include "support/buffer.h"
#include "support/meter.h"

namespace stpaths {

// A node of the rooted BC-tree. A block is an induced subgraph, so its vertices describe it.
struct Block {
  // All but the exit. No vertex is inner to two blocks.
  std::span<Vertex> inner;
  // Where paths leave for the root: the root itself, or an inner vertex of the parent block.
  Vertex exit;
  EdgeIndex edge_count;

  [[nodiscard]] bool is_bridge() const { return inner.size() == 1; }
};

// Finds blocks in undirected graphs of up to `vertex_count` vertices, reusing its scratch space.
// Both calls reorder `vertices` so that each block is a range of it, which is why no search ever
// needs a copy of a block. They list children before parents, and overwrite the previous result.
class BlockFinder {
 public:
  BlockFinder(Vertex vertex_count, Meter& meter);

  // The tree at `root` of the subgraph induced by `vertices` and the root, which is not among them.
  std::span<const Block> tree(const Graph& graph, std::span<Vertex> vertices, Vertex root);

  // A tree for each component of the subgraph induced by `vertices`.
  std::span<const Block> forest(const Graph& graph, std::span<Vertex> vertices);

 private:
  struct Frame {
    Vertex vertex;
    Vertex next_neighbour;
    Vertex low;  // The least number that the subtree has an edge to.
    // Those up from the subtree that are in no block yet.
    EdgeIndex edge_count;
  };

  void begin(std::span<Vertex> vertices);
  void search(const Graph& graph, Vertex root, std::span<Vertex> vertices);
  void close_block(const Frame& child, Vertex exit, std::span<Vertex> vertices);

  Meter& meter_;
  Buffer<Vertex> number_;  // The depth-first number, `unvisited` or `outside`.
  Buffer<Frame> path_;
  Buffer<Vertex> open_;    // Visited, and in no block yet.
  Buffer<Vertex> closed_;  // The new order of `vertices`.
  Buffer<Block> blocks_;
};

}  // namespace stpaths
