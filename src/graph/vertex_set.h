#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "stpaths/graph.h"
#include "support/buffer.h"

namespace stpaths {

// A set of vertices that is cleared in constant time, by moving to a new stamp.
class VertexSet {
 public:
  explicit VertexSet(Vertex vertex_count) : stamps_(vertex_count, 0) {}

  [[nodiscard]] bool contains(Vertex vertex) const { return stamps_[vertex] == stamp_; }
  void insert(Vertex vertex) { stamps_[vertex] = stamp_; }

  // Returns whether the vertex was there.
  bool erase(Vertex vertex) {
    if (!contains(vertex)) return false;
    stamps_[vertex] = 0;
    return true;
  }

  void assign(std::span<const Vertex> vertices) {
    if (++stamp_ == 0) {
      std::ranges::fill(stamps_, 0);
      stamp_ = 1;
    }
    for (const Vertex vertex : vertices) insert(vertex);
  }

 private:
  Buffer<std::uint32_t> stamps_;
  std::uint32_t stamp_ = 1;
};

}  // namespace stpaths
