#include "count/acyclic.h"

namespace stpaths {
namespace {

std::size_t cost_of_adding(const Count& number) { return 1 + mpz_size(number.get_mpz_t()) / 8; }
std::size_t cost_of_adding(RoundedDown /*number*/) { return 1; }

}  // namespace

AcyclicCounter::AcyclicCounter(Vertex vertex_count, Meter& meter)
    : meter_(meter),
      members_(vertex_count),
      waiting_arcs_(vertex_count, 0),
      position_(vertex_count) {
  order_.reserve(vertex_count);
}

bool AcyclicCounter::sort(const Graph& graph, std::span<const Vertex> vertices) {
  members_.assign(vertices);
  for (const Vertex vertex : vertices) waiting_arcs_[vertex] = 0;
  for (const Vertex vertex : vertices) {
    meter_.spend(1 + graph.neighbours(vertex).size());
    for (const Vertex head : graph.neighbours(vertex)) ++waiting_arcs_[head];
  }

  order_.clear();
  for (const Vertex vertex : vertices) {
    if (waiting_arcs_[vertex] == 0) order_.push_back(vertex);
  }
  for (Vertex next = 0; next < order_.size(); ++next) {
    const Vertex vertex = order_[next];
    position_[vertex] = next;
    meter_.spend(1 + graph.neighbours(vertex).size());
    for (const Vertex head : graph.neighbours(vertex)) {
      if (members_.contains(head) && --waiting_arcs_[head] == 0) order_.push_back(head);
    }
  }
  return order_.size() == vertices.size();
}

template <class Number>
Number AcyclicCounter::count(const Graph& graph, Vertex source, Vertex target) {
  Buffer<Number> paths(order_.size());
  Number total{};
  const auto arrive = [&](Vertex vertex, const Number& weight) {
    if (vertex == target) total += weight;
    if (members_.contains(vertex)) paths[position_[vertex]] += weight;
  };
  for (const Vertex head : graph.neighbours(source)) arrive(head, Number(1));
  for (std::size_t i = 0; i < order_.size(); ++i) {
    // Moved out, so that only the frontier of a long graph holds big numbers.
    const Number weight = std::move(paths[i]);
    const auto heads = graph.neighbours(order_[i]);
    meter_.spend((1 + heads.size()) * cost_of_adding(weight));
    for (const Vertex head : heads) arrive(head, weight);
  }
  return total;
}

template Count AcyclicCounter::count(const Graph&, Vertex, Vertex);
template RoundedDown AcyclicCounter::count(const Graph&, Vertex, Vertex);

}  // namespace stpaths
