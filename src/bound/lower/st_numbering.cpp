#include "bound/lower/st_numbering.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {
namespace {

// The search acts as if an edge joined the two ends, and takes that edge first.
constexpr Vertex exit_node = 0;
constexpr Vertex entry_node = 1;

}  // namespace

StNumbering::StNumbering(Vertex vertex_count, Meter& meter)
    : meter_(meter), members_(vertex_count), node_of_(vertex_count) {
  nodes_.reserve(vertex_count);
}

std::span<const Vertex> StNumbering::order(const Graph& graph, const Bead& bead) {
  search(graph, bead);

  nodes_[exit_node].after = entry_node;
  nodes_[entry_node].before = exit_node;
  for (Vertex node = entry_node + 1; node < nodes_.size(); ++node) {
    meter_.spend(1);
    // Each vertex goes next to its parent, on the side where its lowest ancestor lies.
    const Vertex parent = nodes_[node].parent;
    const bool goes_before = nodes_[nodes_[node].low].lies_before_child;
    if (goes_before) {
      insert_between(node, nodes_[parent].before, parent);
    } else {
      insert_between(node, parent, nodes_[parent].after);
    }
    nodes_[parent].lies_before_child = !goes_before;
  }

  order_.clear();
  for (Vertex node = exit_node; node != entry_node;) {
    meter_.spend(1);
    node = nodes_[node].after;
    order_.push_back(nodes_[node].vertex);
  }
  return order_;
}

void StNumbering::search(const Graph& graph, const Bead& bead) {
  members_.assign(bead.inner);
  members_.insert(bead.exit);
  for (const Vertex vertex : bead.inner) node_of_[vertex] = no_vertex;
  nodes_.clear();
  const auto visit = [&](Vertex vertex, Vertex parent) {
    const Vertex node = node_of_[vertex] = static_cast<Vertex>(nodes_.size());
    nodes_.push_back({vertex, parent, node});
    return node;
  };

  visit(bead.exit, no_vertex);
  for (Vertex current = visit(bead.entries().front(), exit_node); current != exit_node;) {
    meter_.spend(1);
    Node& node = nodes_[current];
    const auto neighbours = graph.neighbours(node.vertex);
    if (node.next_neighbour == neighbours.size()) {
      current = node.parent;
      nodes_[current].low = std::min(nodes_[current].low, node.low);
      continue;
    }
    const Vertex next = neighbours[node.next_neighbour++];
    if (!members_.contains(next)) continue;
    if (node_of_[next] == no_vertex) {
      current = visit(next, current);
    } else {
      node.low = std::min(node.low, node_of_[next]);
    }
  }
}

void StNumbering::insert_between(Vertex node, Vertex before, Vertex after) {
  nodes_[node].before = before;
  nodes_[node].after = after;
  nodes_[before].after = nodes_[after].before = node;
}

}  // namespace stpaths
