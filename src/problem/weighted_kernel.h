// A graph whose edges stand for whole bundles of paths. The number of paths is linear in the weight
// of each edge, so weights may be polynomials in the length, and even negative.
#pragma once

#include <vector>

#include "stpaths/graph.h"
#include "support/length_polynomial.h"
#include "support/meter.h"

namespace stpaths {

struct WeightedKernel {
  using WeightId = std::uint32_t;
  static constexpr WeightId no_way = 0;
  static constexpr WeightId one_edge = 1;

  // At most one joins two vertices. Without direction, its two weights are the same.
  struct Link {
    Vertex from;
    Vertex to;
    WeightId forward = no_way;
    WeightId backward = no_way;
  };

  // An edge has the length `unit`: 1, or 0 if lengths do not matter.
  WeightedKernel(const Graph& graph, Length unit, Meter& meter);

  WeightId add_weight(LengthPolynomial weight);

  // Links as plain edges.
  [[nodiscard]] Graph underlying() const;

  Vertex vertex_count;
  bool directed;
  std::vector<Link> links;
  std::vector<LengthPolynomial> weights;

  // Disjoint. Besides any link, an edge joins each two members, in both directions.
  std::vector<std::vector<Vertex>> cliques;
};

// The rules for degrees 1 and 2: drops dead ends, and turns a chain into one link, which merges
// with any link beside it. The vertices that go keep their numbers. Paths between `ends` of up to
// `limit` edges keep their count.
void contract_chains(WeightedKernel& kernel, Edge ends, Length limit, Meter& meter);

// Finds sets of vertices that are nearly cliques, and declares them cliques. What each lacks
// becomes a link of weight minus one edge, and few links are left.
void extract_cliques(WeightedKernel& kernel, Meter& meter);

}  // namespace stpaths
