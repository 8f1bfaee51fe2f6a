#include "graph/structure.h"

#include <algorithm>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>

#include "graph/blocks.h"
#include "graph/boost_graph.h"
#include "graph/network.h"

namespace stpaths {
namespace {

StrongComponents find_strong_components(const Graph& graph, Meter& meter) {
  std::vector<Vertex> component(graph.vertex_count());
  // Boost looks up a colour for each arc, which is our chance to look at the budget.
  std::vector<boost::default_color_type> colours(graph.vertex_count());
  const auto colour_map = boost::make_function_property_map<Vertex>([&](Vertex vertex) -> auto& {
    meter.spend(1);
    return colours[vertex];
  });
  const Vertex count =
      boost::strong_components(graph, component.data(), boost::color_map(colour_map));
  std::vector<Vertex> sizes(count);
  Vertex largest = 0;
  for (const Vertex index : component) largest = std::max(largest, ++sizes[index]);
  return {count, largest};
}

}  // namespace

Structure analyze_structure(const Graph& graph, const Budget& budget) {
  Meter meter(budget);
  Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
  BlockFinder finder(graph.vertex_count(), meter);
  Buffer<Vertex> blocks_at(graph.vertex_count(), 0);

  Structure structure;
  structure.components = graph.vertex_count();
  for (const Block& block : finder.forest(Network(graph, meter).underlying, vertices)) {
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
  if (graph.directed()) structure.strong = find_strong_components(graph, meter);
  return structure;
}

}  // namespace stpaths
