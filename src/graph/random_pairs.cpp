#include "graph/random_pairs.h"

#include <random>

#include "stpaths/error.h"

namespace stpaths {
namespace {

Buffer<Vertex> reachable_from(const Graph& graph, Vertex source, Meter& meter) {
  std::vector<bool> reached(graph.vertex_count());
  reached[source] = true;
  Buffer<Vertex> queue{source};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    meter.spend(1 + graph.neighbours(queue[next]).size());
    for (const Vertex head : graph.neighbours(queue[next])) {
      if (reached[head]) continue;
      reached[head] = true;
      queue.push_back(head);
    }
  }
  return queue;
}

}  // namespace

RandomPairs::RandomPairs(Graph graph, const BlockIndex& index, std::uint64_t seed)
    : graph_(std::move(graph)), index_(index), seed_(seed) {
  for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
    if (!graph_.neighbours(vertex).empty()) sources_.push_back(vertex);
  }
  if (sources_.empty()) {
    throw Error("the graph has no edges, so there are no connected pairs to draw");
  }
}

Edge RandomPairs::draw(std::uint64_t number, Meter& meter) const {
  // Unlike the standard distributions, the engine and % give the same pairs with every library.
  std::seed_seq seeds{seed_, seed_ >> 32, number, number >> 32};
  std::mt19937_64 random(seeds);
  const auto pick = [&](std::span<const Vertex> vertices) {
    return vertices[random() % vertices.size()];
  };

  const Vertex source = pick(sources_);
  const Buffer<Vertex> reached =
      graph_.directed() ? reachable_from(graph_, source, meter) : Buffer<Vertex>();
  const auto candidates = graph_.directed() ? std::span(reached) : index_.component_of(source);
  Vertex target = source;
  while (target == source) target = pick(candidates);
  return {source, target};
}

}  // namespace stpaths
