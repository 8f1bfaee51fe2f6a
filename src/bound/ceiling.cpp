#include "bound/ceiling.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "graph/distances.h"
#include "graph/network.h"

namespace stpaths {
namespace {

// Two paths with the same ends differ in some edge outside a spanning forest.
Count cycle_space_size(const Graph& graph, Meter& meter) {
  boost::disjoint_sets_with_storage<> trees(graph.vertex_count());
  EdgeIndex chords = graph.edge_count();
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    meter.spend(1 + graph.neighbours(tail).size());
    for (const Vertex head : graph.neighbours(tail)) {
      if (trees.find_set(tail) == trees.find_set(head)) continue;
      trees.union_set(tail, head);
      --chords;
    }
  }
  return Count(1) << chords;
}

// Take the steps from a vertex at random. Each path has a chance of at least one over the product
// of the largest degrees, and the chances of the paths to one vertex add up to at most 1.
Count degree_product(const Graph& graph, Length limit) {
  Buffer<std::size_t> degrees;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (graph.neighbours(vertex).size() > 1) degrees.push_back(graph.neighbours(vertex).size());
  }
  std::ranges::sort(degrees, std::greater());
  degrees.resize(std::min<std::size_t>(degrees.size(), limit));
  Count product = 1;
  for (auto run = degrees.begin(); run != degrees.end();) {
    const auto end = std::upper_bound(run, degrees.end(), *run, std::greater());
    Count power;
    mpz_ui_pow_ui(power.get_mpz_t(), *run, static_cast<std::size_t>(end - run));
    product *= power;
    run = end;
  }
  return product;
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

Count path_ceiling(const Graph& graph, std::optional<Edge> ends, Length limit, Meter& meter) {
  Count ceiling = std::min(cycle_space_size(graph, meter), degree_product(graph, limit));
  if (!ends) ceiling *= Count(graph.vertex_count()) * graph.vertex_count();
  constexpr EdgeIndex affordable = 1 << 24;
  if (ceiling.fits_ulong_p() || limit + 1 >= graph.vertex_count() ||
      graph.edge_count() > affordable / (limit + 1)) {
    return ceiling;
  }
  return std::min(ceiling, walks(graph, ends, limit, meter));
}

}  // namespace stpaths
