#include "graph/structure.h"

#include <algorithm>

#include "graph/bidirectional_graph.h"
#include "graph/blocks.h"
#include "graph/rows.h"
#include "graph/strong_components.h"

namespace stpaths {

Structure analyze_structure(const Graph& graph, const Budget& budget) {
  Meter meter(budget);
  Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
  BlockFinder finder(graph.vertex_count(), meter);
  Buffer<Vertex> blocks_at(graph.vertex_count(), 0);

  Structure structure;
  structure.components = graph.vertex_count();
  for (const Block& block : finder.forest(BidirectionalGraph(graph, meter).underlying, vertices)) {
    const auto inner_count = static_cast<Vertex>(block.inner.size());
    structure.components -= inner_count;  // Only the root of a component is inner to no block.
    ++structure.blocks;
    if (block.is_bridge()) ++structure.bridges;
    if (inner_count >= structure.largest_block_vertices) {
      structure.largest_block_vertices = inner_count + 1;
      structure.largest_block_edges = block.edge_count;
    }
    for (const Vertex vertex : block.inner) ++blocks_at[vertex];
    ++blocks_at[block.exit];
  }
  structure.articulation_points =
      static_cast<Vertex>(std::ranges::count_if(blocks_at, [](Vertex count) { return count > 1; }));
  if (graph.directed()) {
    const StrongComponents components(graph, meter);
    structure.strong = {components.count(), components.largest_size()};
  }
  return structure;
}

}  // namespace stpaths
