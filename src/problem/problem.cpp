#include "problem/problem.h"

#include <algorithm>
#include <cassert>

#include "graph/distances.h"

namespace stpaths {

Problem::Problem(SharedGraph graph, std::optional<Edge> ends, Settings how)
    : settings(how), prepared_(std::move(graph)), graph_(prepared_->graph()), ends_(ends) {
  assert(!ends || std::max(ends->from, ends->to) < graph_.vertex_count());
}

std::span<const Count> Problem::multiplicities() const {
  return multiplicities_ ? std::span(*multiplicities_) : std::span<const Count>();
}

std::optional<unsigned> Problem::trivial_count() const {
  if (ends_ && source() == target()) return min_length_ == 0 ? 1 : 0;
  if (graph_.edge_count() == 0 || limit_ == 0) return 0;
  return std::nullopt;
}

const BeadString& Problem::bead_string() const {
  return between_ends_->bead_string.get([&] {
    Meter meter(budget());
    return BeadString(bidirectional(), *ends_, meter);
  });
}

const Buffer<Length>& Problem::distances_from_source() const {
  return between_ends_->from_source.get([&] {
    Meter meter(budget());
    return distances_from(graph_, source(), meter, endless, target());
  });
}

const Buffer<Length>& Problem::distances_to_target() const {
  return between_ends_->to_target.get([&] {
    Meter meter(budget());
    return distances_from(backward(), target(), meter, endless, source());
  });
}

Problem Problem::within(Length min_length, Length limit) const {
  Problem result = *this;
  result.min_length_ = min_length;
  result.limit_ = limit + 1 >= graph_.vertex_count() ? endless : limit;
  result.is_reduced_ = is_reduced_ && result.limit_ >= limit_ && min_length <= min_length_;
  return result;
}

Problem Problem::between(std::optional<Edge> ends) const {
  Problem result = part({});
  result.ends_ = ends;
  result.is_reduced_ = false;
  result.between_ends_ = std::make_shared<BetweenEnds>();
  result.settings.must_repeat = settings.must_repeat;
  result.settings.integers.reset();
  return result;
}

Problem Problem::part(Shard shard) const {
  Problem result = *this;
  result.settings.shard = shard;
  result.settings.must_repeat = false;
  return result;
}

Problem Problem::on(Graph subgraph) const {
  Problem result = between(ends_);
  if (multiplicities_) {
    result.multiplicities_ = std::make_shared<std::vector<Count>>(
        multiplicities_in(subgraph, all_vertices(graph_.vertex_count())));
  }
  result.graph_ = subgraph;
  result.prepared_ = prepare(std::move(subgraph));
  return result;
}

Problem Problem::induced_by(std::span<const Vertex> vertices, SubgraphCopier& copier) const {
  const Graph subgraph = copier.copy(graph_, vertices);
  return replaced_by(subgraph, vertices, multiplicities_in(subgraph, vertices));
}

Problem Problem::replaced_by(Graph graph, std::span<const Vertex> vertices,
                             std::vector<Count> multiplicities) const {
  auto input = std::make_shared<Buffer<Vertex>>(vertices.size());
  Edge ends{no_vertex, no_vertex};
  for (Vertex vertex = 0; vertex < vertices.size(); ++vertex) {
    (*input)[vertex] = input_vertex(vertices[vertex]);
    if (ends_ && vertices[vertex] == source()) ends.from = vertex;
    if (ends_ && vertices[vertex] == target()) ends.to = vertex;
  }
  Problem result =
      between(std::max(ends.from, ends.to) == no_vertex ? std::nullopt : std::optional(ends));
  result.graph_ = graph;
  result.prepared_ = prepare(std::move(graph));
  result.input_ = std::move(input);
  result.multiplicities_ = multiplicities.empty()
                               ? nullptr
                               : std::make_shared<std::vector<Count>>(std::move(multiplicities));
  return result;
}

Problem Problem::as_reduced(BeadString beads) const {
  Problem result = *this;
  result.is_reduced_ = true;
  result.between_ends_->bead_string.get([&] { return std::move(beads); });
  return result;
}

// A subgraph's row is part of the row here, in the same order.
std::vector<Count> Problem::multiplicities_in(const Graph& subgraph,
                                              std::span<const Vertex> vertices) const {
  std::vector<Count> kept;
  for (Vertex tail = 0; multiplicities_ && tail < vertices.size(); ++tail) {
    const auto row = graph_.neighbours(vertices[tail]);
    std::size_t place = 0;
    for (const Vertex head : subgraph.neighbours(tail)) {
      while (row[place] != vertices[head]) ++place;
      kept.push_back((*multiplicities_)[first_arc(graph_, vertices[tail]) + place]);
    }
  }
  return kept;
}

}  // namespace stpaths
