#include "io/formats/formats.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/input_error.h"

namespace stpaths {

void ParsedFile::add_label(std::string_view name, std::string_view label) {
  if (label.empty()) return;
  if (std::ranges::any_of(label, is_line_end)) {
    // Drawings break their labels, and nobody would type them so.
    std::string one_line(label);
    std::ranges::replace_if(one_line, is_line_end, ' ');
    const auto both_blank = [](char left, char right) { return is_blank(left) && is_blank(right); };
    one_line.erase(std::unique(one_line.begin(), one_line.end(), both_blank), one_line.end());
    if (!trimmed(one_line).empty()) labels.emplace_back(name, trimmed(one_line));
  }
  labels.emplace_back(name, label);
}

void ParsedFile::note_line(std::uint64_t line, std::string_view text) {
  if (line != 0) notes.push_back(fmt::format("line {} {}", line, text));
}

void ParsedFile::check_edge_count(EdgeIndex promised, EdgeIndex found, std::uint64_t line) {
  if (found < promised) {
    throw InputError(line, fmt::format("the header promises {}, but the file has {}; it may be cut "
                                       "off. If it was shortened on purpose, correct this line",
                                       counted(promised, "edge"), found));
  }
  // Many files count each edge once and list it both ways.
  if (found != promised && found != 2 * promised) {
    notes.push_back(fmt::format("line {} promises {}, but the file has {}", line,
                                counted(promised, "edge"), found));
  }
}

void ParsedFile::declare_direction(bool has_arcs, bool has_edges, const ReadOptions& options) {
  if (has_edges) direction = Direction::undirected;
  if (has_arcs) direction = Direction::directed;
  if (has_arcs && has_edges && options.direction != Direction::undirected) {
    edges.mirror_two_way_edges();
    (options.direction ? decisions : notes)
        .emplace_back("arcs and edges are mixed, so each edge was read as an arc each way");
  }
}

void ParsedFile::declare_direction(const ReadOptions& options) {
  const EdgeIndex two_way = edges.two_way_count();
  declare_direction(edges.size() - edges.declaring_loops > two_way, two_way > 0, options);
}

void add_bipartite_edge(EdgeSink& sink, std::string_view left, std::string_view right) {
  sink.add(std::string("L").append(left), std::string("R").append(right));
}

}  // namespace stpaths
