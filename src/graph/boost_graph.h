// Makes Graph a model of Boost.Graph's VertexListGraph and IncidenceGraph, so that Boost's
// algorithms run on it without a copy. An undirected edge appears as two arcs.
#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/property_map.hpp>
#include <utility>

#include "graph/rows.h"

namespace stpaths::boost_model {

using Arc = std::pair<Vertex, Vertex>;

struct ArcFrom {
  Vertex tail = no_vertex;
  Arc operator()(Vertex head) const { return {tail, head}; }
};

using ArcIterator = boost::transform_iterator<ArcFrom, const Vertex*, Arc, Arc>;
using VertexIterator = boost::counting_iterator<Vertex>;
using IndexMap = boost::typed_identity_property_map<Vertex>;

struct Traversal : boost::incidence_graph_tag, boost::vertex_list_graph_tag {};

}  // namespace stpaths::boost_model

template <>
struct boost::graph_traits<stpaths::Graph> {
  using vertex_descriptor = stpaths::Vertex;
  using edge_descriptor = stpaths::boost_model::Arc;
  using vertex_iterator = stpaths::boost_model::VertexIterator;
  using out_edge_iterator = stpaths::boost_model::ArcIterator;
  using directed_category = directed_tag;
  using edge_parallel_category = disallow_parallel_edge_tag;
  using traversal_category = stpaths::boost_model::Traversal;
  using vertices_size_type = stpaths::Vertex;
  using degree_size_type = std::size_t;

  static vertex_descriptor null_vertex() { return stpaths::no_vertex; }
};

template <>
struct boost::property_map<stpaths::Graph, boost::vertex_index_t> {
  using type = stpaths::boost_model::IndexMap;
  using const_type = type;
};

namespace stpaths {

inline Vertex num_vertices(const Graph& graph) { return graph.vertex_count(); }

inline auto vertices(const Graph& graph) {
  return std::pair{boost_model::VertexIterator(0),
                   boost_model::VertexIterator(num_vertices(graph))};
}

inline std::size_t out_degree(Vertex tail, const Graph& graph) {
  return graph.neighbours(tail).size();
}

inline auto out_edges(Vertex tail, const Graph& graph) {
  const std::span<const Vertex> heads = graph.neighbours(tail);
  return std::pair{boost_model::ArcIterator(heads.data(), {tail}),
                   boost_model::ArcIterator(heads.data() + heads.size(), {tail})};
}

inline Vertex source(boost_model::Arc arc, const Graph& /*graph*/) { return arc.first; }
inline Vertex target(boost_model::Arc arc, const Graph& /*graph*/) { return arc.second; }

inline boost_model::IndexMap get(boost::vertex_index_t /*tag*/, const Graph& /*graph*/) {
  return {};
}

}  // namespace stpaths
