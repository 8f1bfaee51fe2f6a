// The multi-source tree (MSTDS) of Punzi et al., section 3.2, as bookkeeping: which blocks are
// left, how many path prefixes wait at each source, and the lower bound that they add up to.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "graph/bidirectional_graph.h"
#include "graph/blocks.h"
#include "support/rounded_down.h"

namespace stpaths {

// A graph that blocks are induced subgraphs of.
struct Host {
  BidirectionalGraph network;
  Buffer<Vertex> vertices{};  // Of a host that was copied for one block, whose ranges view it.
};

using NodeId = std::uint32_t;

struct SourceId {
  NodeId node;
  std::uint32_t index;
};

// An entry of a block. It is open while its multiplicity is not 0.
struct Source {
  Vertex vertex;
  RoundedDown paths;           // L: at least this many lead on to the block's exit.
  Count multiplicity{};        // How many prefixes end here.
  RoundedDown contribution{};  // To the running bound: multiplicity * L * the ancestor product.
};

struct Node {
  std::shared_ptr<Host> host;
  Block block{};
  std::vector<Vertex> private_vertices;  // If block.inner is not a range of the host's.
  std::vector<Source> sources;
  SourceId onward{};             // The same vertex as block.exit, in the parent.
  RoundedDown ancestor_product;  // At least this many paths lead from the exit to the target.
  std::uint32_t open_sources = 0;
  std::uint32_t children = 0;
};

// Multiplicities are exact, so the bound is the count once no source is open. Products are rounded
// down: as big integers they would take quadratic space on a long bead string.
class SourceTree {
 public:
  // Prefixes that are delivered here are whole paths.
  static constexpr SourceId target{0, 0};

  SourceTree();

  // References stay valid as the tree grows.
  [[nodiscard]] Node& node(NodeId id) { return nodes_[id]; }
  [[nodiscard]] const Node& node(NodeId id) const { return nodes_[id]; }

  [[nodiscard]] const Count& bound() const { return bound_; }
  [[nodiscard]] bool finished() const { return nodes_[target.node].children == 0; }

  // A node without sources, whose exit is `onward`.
  NodeId add_node(SourceId onward);

  // Adds prefixes to a source. Returns whether that opened it.
  bool deliver(SourceId id, const Count& prefixes);

  // Closes a source and returns its multiplicity.
  Count withdraw(SourceId id);

  // Removes the node, and then its ancestors, as far as nothing is left in or below them.
  void remove_if_spent(NodeId id);

 private:
  std::deque<Node> nodes_;
  std::vector<NodeId> unused_;
  Count bound_;
};

}  // namespace stpaths
