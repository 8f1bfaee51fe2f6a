// The bead string: the blocks that every path from a vertex to the target runs through, and never
// leaves (Lemma 2.1 in Punzi et al.). Path counts multiply along it, in directed graphs too.
#pragma once

#include <optional>
#include <span>

#include "graph/bidirectional_graph.h"
#include "graph/blocks.h"
#include "graph/vertex_set.h"
#include "problem/scope.h"

namespace stpaths {

// A block that paths cross. Each entry has at least one path to the exit.
struct Bead : Block {
  Vertex entry_count;

  // The starts in this block, and the exits of the beads before it.
  [[nodiscard]] std::span<Vertex> entries() const { return inner.first(entry_count); }
};

class BeadFinder {
 public:
  // Reusable for any graph that is no larger, and as directed or undirected as this one.
  BeadFinder(const Graph& graph, Meter& meter);

  // The union of the bead strings from `starts` to `target`, in the subgraph induced by `vertices`
  // and the target. Starts outside `vertices` are ignored. A bead comes before the one that its
  // exit enters. The result views `vertices`, which is reordered, and lasts until the next call.
  std::span<const Bead> split(const BidirectionalGraph& network, std::span<Vertex> vertices,
                              std::span<const Vertex> starts, Vertex target);

  // The bead string from one source, which is among `vertices`. Empty if there is no path.
  std::span<const Bead> string(const BidirectionalGraph& network, std::span<Vertex> vertices,
                               Vertex source, Vertex target) {
    return split(network, vertices, {&source, 1}, target);
  }

 private:
  std::optional<ScopeFinder> scope_;
  BlockFinder blocks_;
  VertexSet entries_;
  Buffer<Bead> beads_;
};

// The bead string between two vertices, with its own array of vertices. Empty if there is no path.
class BeadString {
 public:
  BeadString(const BidirectionalGraph& network, Edge ends, Meter& meter);

  // A copy of these beads, with each vertex v as new_number[v] if that is given.
  explicit BeadString(std::span<const Bead> beads, std::span<const Vertex> new_number = {});
  BeadString(BeadString&&) = default;

  // From the source's to the target's.
  [[nodiscard]] std::span<const Bead> beads() const { return beads_; }

 private:
  Buffer<Vertex> vertices_;
  std::vector<Bead> beads_;
};

// Moves `vertex` to the back of `vertices`, and returns the others.
std::span<Vertex> without(std::span<Vertex> vertices, Vertex vertex);

}  // namespace stpaths
