#include "reduce/prune.h"

#include <algorithm>

#include "graph/block_index.h"
#include "graph/rows.h"
#include "graph/subgraph.h"
#include "reduce/beads.h"
#include "reduce/scope.h"

namespace stpaths {
namespace {

// The subgraph induced by the source, the target and the vertices marked as kept.
Pruned restrict_to(const Instance& instance, std::vector<bool> kept, Meter& meter) {
  kept[instance.source] = kept[instance.target] = true;
  Pruned pruned;
  for (Vertex vertex = 0; vertex < kept.size(); ++vertex) {
    if (!kept[vertex]) continue;
    if (vertex == instance.source) pruned.source = static_cast<Vertex>(pruned.original.size());
    if (vertex == instance.target) pruned.target = static_cast<Vertex>(pruned.original.size());
    pruned.original.push_back(vertex);
  }
  pruned.graph = pruned.original.size() == kept.size()
                     ? instance.graph
                     : SubgraphCopier(instance.graph.vertex_count(), meter)
                           .copy(instance.graph, pruned.original);
  return pruned;
}

Pruned nothing_of(const Graph& graph) { return {{Graph(0, {}, graph.direction())}}; }

Pruned prune_to_scope(const Instance& instance, Meter& meter) {
  const auto& [graph, source, target] = instance;
  std::vector<bool> kept(graph.vertex_count());
  {
    Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
    const auto starts = graph.neighbours(source);
    const auto scope = ScopeFinder(graph.vertex_count(), meter)
                           .narrow(graph, reversed(graph, meter),
                                   without(without(vertices, source), target), starts, target);
    if (scope.empty() && std::ranges::find(starts, target) == starts.end()) {
      return nothing_of(graph);
    }
    for (const Vertex vertex : scope) kept[vertex] = true;
  }
  return restrict_to(instance, std::move(kept), meter);
}

Pruned prune_to_beads(const Instance& instance, Meter& meter) {
  const BlockIndex index(instance.graph, meter);
  return prune(instance, index.bead_string(instance.source, instance.target), meter);
}

// No simple path comes back to its source or goes on from its target.
Graph without_returning_arcs(const Instance& instance, Meter& meter) {
  return keep_arcs(instance.graph, meter, [&](Vertex tail, Vertex head) {
    return tail != instance.target && head != instance.source;
  });
}

Pruned prune_arcs(const Instance& instance, Meter& meter) {
  Pruned scope = prune_to_scope(instance, meter);
  if (scope.original.empty()) return scope;
  scope.graph = without_returning_arcs(scope, meter);
  Pruned beads = prune_to_beads(scope, meter);
  for (Vertex& vertex : beads.original) vertex = scope.original[vertex];
  return beads;
}

}  // namespace

std::vector<Buffer<Vertex>> bead_vertices(const Instance& instance, Meter& meter) {
  const auto& [graph, source, target] = instance;
  Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
  BeadFinder finder(graph, meter);
  std::vector<Buffer<Vertex>> beads;
  for (const Bead& bead :
       finder.string(Network(graph, meter), without(vertices, target), source, target)) {
    beads.emplace_back(bead.inner.begin(), bead.inner.end()).push_back(bead.exit);
  }
  return beads;
}

Pruned prune(const Instance& instance, std::span<const Block> beads, Meter& meter) {
  if (beads.empty()) return nothing_of(instance.graph);
  std::vector<bool> kept(instance.graph.vertex_count());
  for (const Block& bead : beads) {
    for (const Vertex vertex : bead.inner) kept[vertex] = true;
    kept[bead.exit] = true;
  }
  return restrict_to(instance, std::move(kept), meter);
}

Pruned prune(const Instance& instance, PruneMethod method, Meter& meter) {
  const Graph& graph = instance.graph;
  if (instance.source == instance.target) {
    return restrict_to(instance, std::vector<bool>(graph.vertex_count()), meter);
  }
  if (method == PruneMethod::scope) return prune_to_scope(instance, meter);
  // Without direction, the bead string lies wholly in scope.
  if (method == PruneMethod::beads || !graph.directed()) return prune_to_beads(instance, meter);
  return prune_arcs(instance, meter);
}

}  // namespace stpaths
