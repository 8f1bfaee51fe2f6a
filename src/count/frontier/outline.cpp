#include "count/frontier/outline.h"

#include "graph/distances.h"
#include "graph/network.h"

namespace stpaths {
namespace {

bool is_connected_and_bipartite(const Graph& graph, Meter& meter) {
  const auto distances = distances_from(graph, 0, meter);
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const Vertex head : graph.neighbours(tail)) {
      if (distances[tail] == distances[head]) return false;
    }
  }
  return true;
}

}  // namespace

Outline::Outline(const Task& task, bool with_cliques, Meter& meter)
    : ends(task.ends),
      skeleton(task.graph, task.unit(), meter),
      links_at(skeleton.vertex_count),
      clique_of(skeleton.vertex_count, no_clique) {
  if (ends && task.prune) contract_chains(skeleton, *ends, task.limit, meter);
  if (with_cliques) extract_cliques(skeleton, meter);
  graph = skeleton.outline();
  for (std::uint32_t id = 0; id < skeleton.links.size(); ++id) {
    meter.spend(16);
    links_at[skeleton.links[id].from].push_back(id);
    links_at[skeleton.links[id].to].push_back(id);
  }
  for (std::uint32_t clique = 0; clique < skeleton.cliques.size(); ++clique) {
    for (const Vertex member : skeleton.cliques[clique]) clique_of[member] = clique;
  }
  linked_members.resize(skeleton.cliques.size());
  for (Vertex vertex = 0; vertex < skeleton.vertex_count; ++vertex) {
    if (links_at[vertex].empty() && !is_end(vertex)) continue;
    vertices.push_back(vertex);
    if (clique_of[vertex] != no_clique) linked_members[clique_of[vertex]].push_back(vertex);
  }
  if (ends && skeleton.cliques.empty() &&
      is_connected_and_bipartite(Network(task.graph, meter).underlying, meter)) {
    stride = 2;
  }
}

}  // namespace stpaths
