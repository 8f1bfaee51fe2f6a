#include "problem/weighted_kernel.h"

#include <algorithm>

namespace stpaths {

WeightedKernel::WeightedKernel(const Graph& graph, Length unit, Meter& meter)
    : vertex_count(graph.vertex_count()),
      directed(graph.directed()),
      weights{LengthPolynomial(), LengthPolynomial(unit, 1)} {
  for (Vertex tail = 0; tail < vertex_count; ++tail) {
    meter.spend(1 + 8 * graph.neighbours(tail).size());
    for (const Vertex head : graph.neighbours(tail)) {
      if (tail < head) links.push_back({tail, head, one_edge, directed ? no_way : one_edge});
      if (tail > head && directed) links.push_back({head, tail, no_way, one_edge});
    }
  }
  if (!directed) return;

  const auto ends = [](const Link& link) { return std::pair(link.from, link.to); };
  std::ranges::sort(links, {}, ends);
  for (std::size_t i = 1; i < links.size(); ++i) {
    if (ends(links[i - 1]) == ends(links[i])) {
      links[i - 1].forward = links[i - 1].backward = one_edge;
    }
  }
  const auto same = [&](const Link& first, const Link& second) {
    return ends(first) == ends(second);
  };
  links.erase(std::unique(links.begin(), links.end(), same), links.end());
}

WeightedKernel::WeightId WeightedKernel::add_weight(LengthPolynomial weight) {
  if (weight.empty()) return no_way;
  weights.push_back(std::move(weight));
  return static_cast<WeightId>(weights.size() - 1);
}

Graph WeightedKernel::underlying() const {
  std::vector<Edge> edges;
  edges.reserve(links.size());
  for (const Link& link : links) edges.push_back({link.from, link.to});
  return {vertex_count, edges, Direction::undirected};
}

}  // namespace stpaths
