// The number of paths between two vertices in a graph of up to 64, or nothing if that takes long.
//
// It is backtracking with a cache, cut down for the many tiny counts of pathAssess: one word for a
// subproblem's vertices and one for its count, no lengths, no threads, and one direct-mapped cache
// for all graphs.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "graph/masks.h"
#include "support/buffer.h"
#include "support/meter.h"

namespace stpaths {

class SmallGraphCounter {
 public:
  static constexpr Vertex max_vertices = mask_size;

  struct Masks : MaskGraph {
    std::uint64_t id;  // Tells this graph's cache entries from all others.
  };

  explicit SmallGraphCounter(Meter& meter) : meter_(meter) {}

  Masks prepare(const Graph& graph) { return {MaskGraph(graph), ++graph_count_}; }

  // The paths from the source to the target through `vertices`. Gives up if they overflow 64 bits
  // or take more than about a millisecond; what it learned stays cached for the next call.
  std::optional<std::uint64_t> count(const Masks& masks, std::span<const Vertex> vertices,
                                     Vertex source, Vertex target);

 private:
  // The whole subproblem is the key, so a collision can only evict.
  struct Key {
    Mask usable = 0;
    std::uint64_t graph_and_ends = 0;
    friend bool operator==(Key, Key) = default;
  };

  struct Entry {
    Key key;
    std::uint64_t paths = 0;
  };

  std::optional<std::uint64_t> search(const Masks& masks, Mask usable, Vertex source,
                                      Vertex target);
  Entry& slot(Key key);
  void remember(const Entry& entry);

  Meter& meter_;
  std::uint64_t graph_count_ = 0;
  std::uint64_t states_left_ = 0;
  Buffer<Entry> cache_ = Buffer<Entry>(256);
  std::size_t stored_ = 0;
};

}  // namespace stpaths
