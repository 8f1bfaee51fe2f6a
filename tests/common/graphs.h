// Graphs for tests: seeded random ones that brute force can count, and families with known counts.
#pragma once

#include <algorithm>
#include <numeric>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "common/instance.h"
#include "stpaths/paths.h"

namespace stpaths::testing {

using Edges = std::vector<Edge>;
using ArcSet = std::set<std::pair<Vertex, Vertex>>;

inline constexpr std::array both_directions = {Direction::undirected, Direction::directed};

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  Vertex below(std::size_t limit) { return static_cast<Vertex>(engine_() % limit); }
  bool one_in(Vertex odds) { return below(odds) == 0; }
  std::uint64_t word() { return engine_(); }

  template <class Range>
  void shuffle(Range& range) {
    std::shuffle(range.begin(), range.end(), engine_);
  }

 private:
  std::mt19937_64 engine_;
};

inline Edges random_edges(Random& random, Vertex vertex_count, std::size_t count,
                          Vertex first = 0) {
  Edges edges(count);
  for (Edge& edge : edges) {
    edge = {first + random.below(vertex_count), first + random.below(vertex_count)};
  }
  return edges;
}

// A path through all the vertices, with a few chords and gaps: long, and with few paths.
inline Edges sparse_edges(Random& random, Vertex vertex_count) {
  Edges edges = random_edges(random, vertex_count, random.below(11));
  for (Vertex vertex = 1; vertex < vertex_count; ++vertex) {
    edges.push_back({random.one_in(12) ? random.below(vertex) : vertex - 1, vertex});
    if (random.one_in(2)) edges.push_back({vertex, edges.back().from});
  }
  return edges;
}

// Small clusters in a row, each sharing a vertex or two with the next.
inline Edges clustered_edges(Random& random, Vertex vertex_count) {
  constexpr Vertex cluster = 5;
  Edges edges;
  for (Vertex first = 0; first + cluster <= vertex_count; first += random.one_in(3) ? 3 : 4) {
    std::ranges::copy(random_edges(random, cluster, 7 + random.below(7), first),
                      std::back_inserter(edges));
  }
  return edges;
}

// One of several shapes, by turns. All are shuffled, and may hold loops and repeats.
inline Instance random_instance(std::uint64_t seed, Direction direction) {
  Random random(seed);
  const Vertex density = direction == Direction::directed ? 5 : 3;
  Vertex count = 2 + random.below(9);
  Edges edges = random_edges(random, count, random.below(density * count + 1));
  if (seed % 5 == 1) edges = sparse_edges(random, count = 10 + random.below(120));
  if (seed % 5 == 2) edges = clustered_edges(random, count = 5 + random.below(14));
  if (seed % 5 == 3) {  // Acyclic, or nearly so.
    for (Edge& edge : edges) {
      if (edge.from > edge.to && !random.one_in(10)) std::swap(edge.from, edge.to);
    }
  }
  const bool far_apart = !random.one_in(3);
  const Vertex source = far_apart ? 0 : random.below(count);
  const Vertex target = far_apart ? count - 1 : random.below(count);
  if (seed % 20 == 4) {  // A hub with many leaves, which makes pathAssess copy blocks.
    for (const Vertex hub = random.below(count); count < 400; ++count) {
      edges.push_back({hub, count});
    }
  }

  std::vector<Vertex> renamed(count);
  std::iota(renamed.begin(), renamed.end(), 0);
  random.shuffle(renamed);
  random.shuffle(edges);
  for (Edge& edge : edges) edge = {renamed[edge.from], renamed[edge.to]};
  return {Graph(count, edges, direction), renamed[source], renamed[target]};
}

// Two or three cliques with some edges missing or one-way, and a few edges and chains among them.
inline Instance random_cliques(std::uint64_t seed, Direction direction) {
  Random random(seed);
  Edges edges;
  Vertex count = 0;
  while (count < 8) {
    const Vertex size = count == 0 ? 5 + random.below(3) : 1 + random.below(6);
    const Vertex odds = 5 + random.below(40);
    for (Vertex from = count; from < count + size; ++from) {
      for (Vertex to = count; to < from; ++to) {
        if (random.one_in(odds)) continue;
        edges.push_back({from, to});
        if (!random.one_in(odds)) edges.push_back({to, from});
      }
    }
    count += size;
  }
  std::ranges::copy(random_edges(random, count, 2 + random.below(6)), std::back_inserter(edges));
  return {Graph(count, edges, direction), random.below(count), random.below(count)};
}

inline Constraints random_constraints(Random& random, Vertex vertex_count) {
  Constraints constraints;
  if (!random.one_in(3)) {
    constraints.max_length = random.below(random.one_in(3) ? vertex_count + 1 : 9);
  }
  if (random.one_in(4)) constraints.min_length = random.below(7);
  while (random.one_in(5)) constraints.avoid.push_back(random.below(vertex_count));
  return constraints;
}

// From the first vertex to the last.
inline Instance end_to_end(Vertex vertex_count, const Edges& edges, Direction direction) {
  return {Graph(vertex_count, edges, direction), 0, vertex_count - 1};
}

inline Edges path_edges(Vertex vertex_count) {
  Edges edges;
  for (Vertex vertex = 1; vertex < vertex_count; ++vertex) edges.push_back({vertex - 1, vertex});
  return edges;
}

inline Instance grid(Vertex rows, Vertex columns, Direction direction = Direction::undirected) {
  Edges edges;
  for (Vertex vertex = 0; vertex < rows * columns; ++vertex) {
    if ((vertex + 1) % columns != 0) edges.push_back({vertex, vertex + 1});
    if (vertex + columns < rows * columns) edges.push_back({vertex, vertex + columns});
  }
  return end_to_end(rows * columns, edges, direction);
}

// `count` beads of `ways` parallel routes each: ways^count paths.
inline Instance necklace(Vertex count, Vertex ways, Direction direction = Direction::undirected) {
  Edges edges;
  for (Vertex first = 0; first < count * (ways + 1); first += ways + 1) {
    for (Vertex way = 1; way <= ways; ++way) {
      edges.push_back({first, first + way});
      edges.push_back({first + way, first + ways + 1});
    }
  }
  return end_to_end(count * (ways + 1) + 1, edges, direction);
}

inline Instance clique(Vertex size) {
  Edges edges;
  for (Vertex from = 0; from < size; ++from) {
    for (Vertex to = 0; to < from; ++to) edges.push_back({from, to});
  }
  return end_to_end(size, edges, Direction::undirected);
}

inline ArcSet arcs_of(const Graph& graph) {
  ArcSet arcs;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const Vertex head : graph.neighbours(tail)) arcs.emplace(tail, head);
  }
  return arcs;
}

}  // namespace stpaths::testing
