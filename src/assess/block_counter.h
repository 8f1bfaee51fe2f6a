// Our addition to pathAssess: a block that is small or acyclic is counted instead of expanded.
#pragma once

#include "assess/source_tree.h"
#include "dp/acyclic.h"

namespace stpaths {

class BlockCounter {
 public:
  BlockCounter(const Graph& graph, bool counts_small_blocks, Meter& meter) {
    if (graph.directed()) acyclic_.emplace(graph.vertex_count(), meter);
    if (counts_small_blocks) small_.emplace(meter);
  }

  // Whether the block could be counted over bit masks if it had a host of its own.
  [[nodiscard]] bool needs_smaller_host(const Node& node) const {
    return small_ && node.block.inner.size() < mask_size &&
           node.host->network.forward.vertex_count() > mask_size;
  }

  // The paths from the source to the block's exit, if they are easy to count.
  std::optional<Count> count(const Node& node, Vertex source) {
    const Graph& graph = node.host->network.forward;
    const Block& block = node.block;
    if (small_ && graph.vertex_count() <= mask_size) {
      auto& masks = node.host->masks;
      if (!masks) masks = small_->prepare(graph);
      if (const auto paths = small_->count(*masks, block.inner, source, block.exit))
        return Count(*paths);
    }
    if (acyclic_ &&
        acyclic_->search(graph, without(block.inner, source), source, block.exit).missed_no_path) {
      return acyclic_->count(graph);
    }
    return std::nullopt;
  }

 private:
  std::optional<AcyclicCounter> acyclic_;
  std::optional<SmallGraphCounter> small_;
};

}  // namespace stpaths
