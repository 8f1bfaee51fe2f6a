#include "problem/beads.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {

BeadFinder::BeadFinder(const Graph& graph, Meter& meter)
    : blocks_(graph.vertex_count(), meter), entries_(graph.vertex_count()) {
  if (graph.directed()) scope_.emplace(graph.vertex_count(), meter);
}

std::span<const Bead> BeadFinder::split(const BidirectionalGraph& network,
                                        std::span<Vertex> vertices, std::span<const Vertex> starts,
                                        Vertex target) {
  // Being connected to the target says nothing about arcs; being in scope does.
  if (scope_) {
    vertices = scope_->narrow(network.forward, network.backward, vertices, starts, target);
  }

  entries_.assign(starts);
  beads_.clear();
  for (const Block& block : blocks_.tree(network.underlying, vertices, target)) {
    Vertex entry_count = 0;
    for (Vertex& vertex : block.inner) {
      if (entries_.contains(vertex)) std::swap(vertex, block.inner[entry_count++]);
    }
    if (entry_count == 0) continue;
    entries_.insert(block.exit);
    beads_.push_back({block, entry_count});
  }
  return beads_;
}

BeadString::BeadString(const BidirectionalGraph& network, Edge ends, Meter& meter)
    : vertices_(all_vertices(network.forward.vertex_count())) {
  BeadFinder finder(network.forward, meter);
  const auto found = finder.string(network, without(vertices_, ends.to), ends.from, ends.to);
  beads_.assign(found.begin(), found.end());
}

BeadString::BeadString(std::span<const Bead> beads, std::span<const Vertex> new_number)
    : beads_(beads.begin(), beads.end()) {
  const auto renumbered = [&](Vertex vertex) {
    return new_number.empty() ? vertex : new_number[vertex];
  };
  for (const Bead& bead : beads) {
    std::ranges::transform(bead.inner, std::back_inserter(vertices_), renumbered);
  }
  Vertex* first = vertices_.data();
  for (Bead& bead : beads_) {
    bead.inner = {std::exchange(first, first + bead.inner.size()), bead.inner.size()};
    bead.exit = renumbered(bead.exit);
  }
}

std::span<Vertex> without(std::span<Vertex> vertices, Vertex vertex) {
  std::swap(*std::ranges::find(vertices, vertex), vertices.back());
  return vertices.first(vertices.size() - 1);
}

}  // namespace stpaths
