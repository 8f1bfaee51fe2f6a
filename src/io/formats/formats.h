// The readers, one for each family of formats. Each throws InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/numbering.h"
#include "io/stream/line_reader.h"
#include "stpaths/read.h"

namespace stpaths {

struct ParsedFile {
  std::string format;
  RawEdges edges{};
  std::optional<Direction> direction{};  // If the file declares one.
  std::optional<IdRange> vertices{};
  // Each vertex with a label, by its name.
  std::vector<std::pair<std::string, std::string>> labels{};
  // Declared vertices stand among the edges as loops, so that isolated ones get a number too.
  EdgeIndex declaring_loops = 0;
  bool lists_both_ways = false;  // The format repeats each edge by design.
  std::vector<std::string> notes{};
  Stated<Edge> terminals{};  // Of vertices, not labels: the format declares their range.
  Stated<std::uint64_t> max_length{};

  // For formats in which each edge has its own direction. If both kinds occur, the graph is
  // directed and each edge that was added as two-way becomes two arcs.
  void declare_direction(bool has_arcs, bool has_edges, const ReadOptions& options);
  // The same, where every edge that was not added as two-way is an arc.
  void declare_direction(const ReadOptions& options);
};

using Sample = LineReader::Sample;

// How deep lists, subgraphs and elements may nest.
inline constexpr std::size_t max_nesting = 200;

// Where two sides number their vertices separately, a letter tells them apart.
inline constexpr std::string_view bipartite_note =
    "bipartite: names from the first column start with L, the others with R";
void add_bipartite_edge(EdgeSink& sink, std::string_view left, std::string_view right);

ParsedFile read_edge_list(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_dimacs(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_nde(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_matrix_market(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_metis(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_pajek(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_gml(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_graphml(LineReader& lines, const ReadOptions& options, const Budget& budget);
ParsedFile read_dot(LineReader& lines, const ReadOptions& options, const Budget& budget);

bool looks_like_dimacs(const Sample& sample);
bool looks_like_nde(const Sample& sample);
bool looks_like_matrix_market(const Sample& sample);
bool looks_like_metis(const Sample& sample);
bool looks_like_pajek(const Sample& sample);
bool looks_like_gml(const Sample& sample);
bool looks_like_graphml(const Sample& sample);
bool looks_like_dot(const Sample& sample);

}  // namespace stpaths
