#include "graph/blocks.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/connected_components.hpp>
#include <map>

#include "common/properties.h"
#include "graph/rows.h"
#include "graph/structure.h"

namespace stpaths::testing {
namespace {

using BoostGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_index_t, std::size_t>>;

// The number of edges in each block, by its vertices.
using BlockMap = std::map<std::set<Vertex>, EdgeIndex>;

struct BoostOpinion {
  BlockMap blocks;
  std::vector<std::size_t> articulation_points;
  int components = 0;
};

BoostOpinion ask_boost(const Graph& graph) {
  BoostGraph copy(graph.vertex_count());
  for (const auto& [from, to] : arcs_of(graph)) {
    if (from < to) boost::add_edge(from, to, copy);
  }
  BoostOpinion opinion;
  const auto block_of = boost::get(boost::edge_index, copy);
  boost::biconnected_components(copy, block_of, std::back_inserter(opinion.articulation_points));
  std::map<std::size_t, std::pair<std::set<Vertex>, EdgeIndex>> blocks;
  for (const auto edge : boost::make_iterator_range(boost::edges(copy))) {
    auto& [members, edge_count] = blocks[block_of[edge]];
    members.insert({static_cast<Vertex>(edge.m_source), static_cast<Vertex>(edge.m_target)});
    ++edge_count;
  }
  for (const auto& [index, block] : blocks) opinion.blocks.insert(block);
  std::vector<int> component_of(graph.vertex_count());
  opinion.components = boost::connected_components(copy, component_of.data());
  return opinion;
}

TEST(Blocks, AgreeWithBoost) {
  const auto check = [](const Instance& instance, Meter& meter) {
    const Graph& graph = instance.graph;
    Buffer<Vertex> members = all_vertices(graph.vertex_count());
    BlockFinder finder(graph.vertex_count(), meter);
    BlockMap ours;
    for (const Block& block : finder.forest(graph, members)) {
      std::set<Vertex> all(block.inner.begin(), block.inner.end());
      all.insert(block.exit);
      ours[all] += block.edge_count;
    }
    const BoostOpinion theirs = ask_boost(graph);
    EXPECT_EQ(ours, theirs.blocks);

    const Structure structure = analyze_structure(graph, {});
    EXPECT_EQ(structure.blocks, theirs.blocks.size());
    EXPECT_EQ(structure.articulation_points, theirs.articulation_points.size());
    EXPECT_EQ(structure.components, theirs.components);
  };
  for_random_instances(3000, check, undirected_only);
}

TEST(Blocks, TreeListsChildrenFirstAndLosesNoVertex) {
  const auto check = [](const Instance& instance, Meter& meter) {
    const Vertex root = instance.graph.vertex_count() - 1;
    Buffer<Vertex> members = all_vertices(root);
    BlockFinder finder(root + 1, meter);
    std::set<Vertex> awaited;
    for (const Block& block : finder.tree(instance.graph, members, root)) {
      for (const Vertex vertex : block.inner) awaited.erase(vertex);
      awaited.insert(block.exit);
    }
    awaited.erase(root);
    EXPECT_TRUE(awaited.empty());
    std::ranges::sort(members);
    EXPECT_EQ(members, all_vertices(root));
  };
  for_random_instances(500, check, undirected_only);
}

TEST(Structure, CountsStrongComponents) {
  const Graph graph(6, Edges{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 3}}, Direction::directed);
  const Structure structure = analyze_structure(graph, {});
  EXPECT_EQ(structure.strong->count, 3U);
  EXPECT_EQ(structure.strong->largest, 3U);
  EXPECT_EQ(structure.components, 2U);
  EXPECT_EQ(structure.bridges, 2U);
}

}  // namespace
}  // namespace stpaths::testing
