#pragma once

#include <cstdint>

#include "graph/block_index.h"

namespace stpaths {

// Draws pairs that a path joins: the source uniformly from the vertices that have a neighbour, then
// the target uniformly from the others that it reaches.
class RandomPairs {
 public:
  // Throws Error if the graph has no edge.
  RandomPairs(Graph graph, const BlockIndex& index, std::uint64_t seed);

  // Depends on the seed and `number` alone, so threads may draw in any order.
  [[nodiscard]] Edge draw(std::uint64_t number) const;

 private:
  Graph graph_;
  const BlockIndex& index_;
  std::uint64_t seed_;
  Buffer<Vertex> sources_;
};

}  // namespace stpaths
