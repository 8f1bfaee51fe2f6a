#include "io/formats/formats.h"

namespace stpaths {

void ParsedFile::declare_direction(bool has_arcs, bool has_edges, const ReadOptions& options) {
  if (has_edges) direction = Direction::undirected;
  if (has_arcs) direction = Direction::directed;
  if (has_arcs && has_edges && options.direction != Direction::undirected) {
    edges.mirror_two_way_edges();
    notes.emplace_back("arcs and edges are mixed, so each edge was read as an arc each way");
  }
}

void ParsedFile::declare_direction(const ReadOptions& options) {
  const EdgeIndex two_way = edges.two_way_count();
  declare_direction(edges.size() - declaring_loops > two_way, two_way > 0, options);
}

void add_bipartite_edge(EdgeSink& sink, std::string_view left, std::string_view right) {
  sink.add(std::string("L").append(left), std::string("R").append(right));
}

}  // namespace stpaths
