#include "bound/ceiling.h"

#include <algorithm>
#include <map>

#include "graph/network.h"
#include "graph/rows.h"

namespace stpaths {
namespace {

// How often each factor occurs. Few are distinct, so powers are far quicker than a running product.
using Factors = std::map<std::uint64_t, std::size_t, std::greater<>>;

Count product_of(const Factors& factors, std::size_t most_factors = endless) {
  Count product = 1;
  for (auto [factor, times] : factors) {
    most_factors -= times = std::min(times, most_factors);
    Count power;
    mpz_ui_pow_ui(power.get_mpz_t(), factor, times);
    product *= power;
  }
  return product;
}

Factors degrees_of(const Graph& graph, Meter& meter) {
  Factors degrees;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    meter.spend(2);
    if (!graph.neighbours(vertex).empty()) ++degrees[graph.neighbours(vertex).size()];
  }
  return degrees;
}

// Closed by an arc back to its source, and with every other vertex left in place, a path is a
// permutation. Bregman's theorem bounds those by the product of (d!)^(1/d), where d is a vertex's
// choices.
Count permanent_bound(const Factors& degrees) {
  constexpr std::size_t fraction_bits = 16;
  constexpr std::uint64_t most_for_a_root = 200;
  Factors roots;
  std::size_t vertices = 0;
  for (const auto& [degree, times] : degrees) {
    const std::uint64_t choices = degree + 1;
    Count root = (choices + 1) << (fraction_bits - 1);  // The arithmetic mean is never less.
    if (choices <= most_for_a_root) {
      root = Count::factorial(choices) << (fraction_bits * choices);
      mpz_root(root.get_mpz_t(), root.get_mpz_t(), choices);
    }
    roots[root.get_ui() + 1] += times;
    vertices += times;
  }
  return product_of(roots) >> (fraction_bits * vertices);
}

// Let the vertices decide, one by one, which of their undecided edges the path uses. Whatever came
// before, a vertex then takes none or two, or else exactly one. Letting hubs go first leaves most
// others with no choice, and the bound is never above 2^(m - n + 1).
Count choice_bound(const Graph& graph, Meter& meter) {
  const Network network(graph, meter);
  const Graph& edges = network.underlying;
  Buffer<Vertex> undecided(edges.vertex_count());
  std::vector<std::vector<Vertex>> by_undecided;
  for (Vertex vertex = 0; vertex < edges.vertex_count(); ++vertex) {
    undecided[vertex] = static_cast<Vertex>(edges.neighbours(vertex).size());
    by_undecided.resize(std::max<std::size_t>(by_undecided.size(), undecided[vertex] + 1));
    by_undecided[undecided[vertex]].push_back(vertex);
  }
  const auto open_among = [&](std::span<const Vertex> vertices) {
    return static_cast<std::uint64_t>(
        std::ranges::count_if(vertices, [&](Vertex other) { return undecided[other] > 0; }));
  };

  Factors choices;
  for (; by_undecided.size() > 2; by_undecided.pop_back()) {
    const std::uint64_t open = by_undecided.size() - 1;
    for (const Vertex vertex : by_undecided.back()) {
      meter.spend(4);
      if (undecided[vertex] < open) {
        by_undecided[undecided[vertex]].push_back(vertex);
        continue;
      }
      meter.spend(edges.neighbours(vertex).size());
      const std::uint64_t in =
          graph.directed() ? open_among(network.backward.neighbours(vertex)) : 0;
      const std::uint64_t out = graph.directed() ? open_among(graph.neighbours(vertex)) : 0;
      ++choices[graph.directed() ? std::max({1 + in * out, in, out}) : 1 + open * (open - 1) / 2];
      undecided[vertex] = 0;
      for (const Vertex other : edges.neighbours(vertex)) undecided[other] -= undecided[other] > 0;
    }
  }
  return product_of(choices);
}

// In an undirected graph, only those that never turn straight back: of the walks one step longer,
// take away the ones that went out to a neighbour and returned.
Count walks(const Graph& graph, std::optional<Edge> ends, Length limit, Meter& meter) {
  std::vector<Count> older(graph.vertex_count());
  std::vector<Count> from(graph.vertex_count(), ends ? 0 : 1);
  if (ends) from[ends->to] = 1;
  Count total = 0;
  for (Length length = 1; length <= limit; ++length) {
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      const auto heads = graph.neighbours(vertex);
      meter.spend((1 + heads.size()) * (2 + mpz_size(older[vertex].get_mpz_t()) / 4));
      older[vertex] *= graph.directed() ? 0 : (length > 2 ? 1 : 0) - std::ssize(heads);
      for (const Vertex head : heads) older[vertex] += from[head];
      if (!ends || vertex == ends->from) total += older[vertex];
    }
    from.swap(older);
  }
  return total;
}

}  // namespace

Count path_ceiling(const Graph& graph, std::optional<Edge> ends, Length limit, const Count& enough,
                   Meter& meter) {
  const Count pairs = ends ? Count(1) : Count(graph.vertex_count()) * graph.vertex_count();
  const Factors degrees = degrees_of(graph, meter);
  // Take the steps at random. Each path has a chance of at least one over the product of the
  // largest degrees, and the chances of the paths to one vertex add up to at most 1.
  Count ceiling = pairs * product_of(degrees, limit);
  if (ceiling > enough) ceiling = std::min<Count>(ceiling, pairs * choice_bound(graph, meter));
  const bool dense = graph.edge_count() > 2 * EdgeIndex{graph.vertex_count()};
  if (ceiling > enough && dense)
    ceiling = std::min<Count>(ceiling, pairs * permanent_bound(degrees));
  constexpr EdgeIndex affordable = 1 << 24;
  if (ceiling <= enough || limit + 1 >= graph.vertex_count() ||
      graph.edge_count() > affordable / (limit + 1) / (1 + limit / 256)) {
    return ceiling;
  }
  return std::min(ceiling, walks(graph, ends, limit, meter));
}

}  // namespace stpaths
