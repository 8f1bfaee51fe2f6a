#include "assess/source_tree.h"

#include "graph/rows.h"

namespace stpaths {

SourceTree::SourceTree() {
  Node& root = nodes_.emplace_back();
  root.ancestor_product = RoundedDown(1);
  root.sources.push_back({no_vertex, RoundedDown(1)});
}

NodeId SourceTree::add_node(SourceId onward) {
  if (unused_.empty()) {
    unused_.push_back(static_cast<NodeId>(nodes_.size()));
    nodes_.emplace_back();
  }
  const NodeId id = unused_.back();
  unused_.pop_back();
  Node& parent = nodes_[onward.node];
  ++parent.children;
  nodes_[id].onward = onward;
  nodes_[id].ancestor_product = parent.sources[onward.index].paths * parent.ancestor_product;
  return id;
}

bool SourceTree::deliver(SourceId id, const Count& prefixes) {
  if (id.node == target.node) {
    bound_ += prefixes;
    return false;
  }
  Node& node = nodes_[id.node];
  Source& source = node.sources[id.index];
  const bool opens = source.multiplicity == 0 && prefixes != 0;
  if (opens) ++node.open_sources;
  source.multiplicity += prefixes;
  source.contribution.subtract_from(bound_);
  source.contribution = RoundedDown(source.multiplicity) * source.paths * node.ancestor_product;
  source.contribution.add_to(bound_);
  return opens;
}

Count SourceTree::withdraw(SourceId id) {
  Node& node = nodes_[id.node];
  Source& source = node.sources[id.index];
  --node.open_sources;
  std::exchange(source.contribution, {}).subtract_from(bound_);
  return std::exchange(source.multiplicity, Count());
}

void SourceTree::remove_if_spent(NodeId id) {
  while (id != target.node && nodes_[id].open_sources == 0 && nodes_[id].children == 0) {
    Node& node = nodes_[id];
    node.host.reset();
    node.sources.clear();
    node.private_vertices = std::vector<Vertex>();
    unused_.push_back(id);
    id = node.onward.node;
    --nodes_[id].children;
  }
}

}  // namespace stpaths
