// LASAGNE's "nodes, degrees, edges": a line `VERTICES [DIRECTED [WEIGHTED]]` with flags 0 or 1, a
// line `vertex degree` for each vertex from 0 (out-degree, then in-degree, if directed), then a
// line `u v` for each edge.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/formats/formats.h"
#include "io/formats/header_claims.h"
#include "io/formats/id_pairs.h"
#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {
namespace {

Line next_filled_line(LineReader& lines) {
  if (const auto line = next_data_line(lines)) return *line;
  throw InputError(lines.lines_read(), "the file ends before it has given every vertex's degree");
}

// Returns their sum.
EdgeIndex read_degrees(LineReader& lines, Vertex vertex_count) {
  EdgeIndex sum = 0;
  for (Vertex count = 0; count < vertex_count; ++count) {
    auto [number, text] = next_filled_line(lines);
    const auto vertex = parse_unsigned(take_word(text));
    const auto degree = parse_unsigned(take_word(text));
    // Were a line missing, the first edge would pass for a degree.
    if (vertex != count || !degree || __builtin_add_overflow(sum, *degree, &sum)) {
      throw InputError(number, fmt::format("expected vertex {} and its degree", count));
    }
  }
  return sum;
}

// In a small file, a count followed by edges from 0, 1, 2 and so on starts just the same.
bool edges_fit_degrees(std::span<const Line> lines, std::size_t vertex_count) {
  std::multiset<std::string_view> ends;
  for (auto [number, text] : lines.subspan(1 + vertex_count)) {
    ends.insert({take_word(text), take_word(text)});
  }
  return vertex_count > 0 &&
         std::ranges::all_of(lines.subspan(1, vertex_count), [&](const Line& line) {
           const auto fields = words(line.text);
           return parse_unsigned(fields[1]) == ends.count(fields[0]);
         });
}

}  // namespace

bool looks_like_nde(const LineReader::Sample& sample) {
  if (sample.lines.empty()) return false;
  const auto header = words(sample.lines.front().text);
  const auto vertex_count = parse_unsigned(header.front());
  const bool directed = header.size() > 1 && header[1] == "1";
  // With flags, only the change in the number of columns tells it from a list of edges.
  if (!vertex_count || header.size() > 3 || (header.size() > 1 && !directed)) return false;
  for (std::size_t vertex = 0; vertex + 1 < sample.lines.size(); ++vertex) {
    const auto fields = words(sample.lines[vertex + 1].text);
    if (vertex == *vertex_count) {
      if (directed) return vertex > 1 && fields.size() == 2;
      return !sample.is_whole_input || edges_fit_degrees(sample.lines, vertex);
    }
    if (parse_unsigned(fields[0]) != vertex || fields.size() != (directed ? 3 : 2)) return false;
  }
  return !sample.is_whole_input ||
         (!directed && edges_fit_degrees(sample.lines, sample.lines.size() - 1));
}

ParsedFile read_nde(LineReader& lines, const ReadOptions& /*options*/, const Budget& budget) {
  auto [line, header] = next_filled_line(lines);
  const IdRange vertices{0, parse_vertex_count(take_word(header), line)};
  const std::string_view flag = take_word(header);
  if (!flag.empty() && flag != "0" && flag != "1") {
    throw InputError(line, "expected the number of vertices, then at most the flags 0 or 1");
  }
  const bool directed = flag == "1";
  const EdgeIndex degree_sum = read_degrees(lines, vertices.count);

  ParsedFile file{.format = "nde",
                  .edges = scan_rows(lines, IdPairParser(vertices), budget).edges,
                  .direction = directed ? Direction::directed : Direction::undirected,
                  .vertices = vertices};
  check_edge_count(directed ? degree_sum : degree_sum / 2, file.edges.size(), line);
  return file;
}

}  // namespace stpaths
