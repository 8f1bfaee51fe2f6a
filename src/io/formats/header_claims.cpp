#include "io/formats/header_claims.h"

#include <fmt/core.h>

#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {

Vertex parse_vertex_count(std::string_view text, std::uint64_t line) {
  if (!all_digits(text)) throw unexpected("the number of vertices", text, line);
  const auto count = parse_unsigned(text);
  if (!count || *count >= vertex_limit) {
    throw InputError(line,
                     fmt::format("{} vertices are over the limit of 2^31 - 1", in_quotes(text)));
  }
  return static_cast<Vertex>(*count);
}

EdgeIndex parse_edge_count(std::string_view text, std::uint64_t line) {
  if (const auto count = parse_unsigned(text)) return *count;
  throw unexpected("the number of edges", text, line);
}

void check_vertex_count(Vertex declared, EdgeIndex edge_count, std::uint64_t line) {
  if (declared <= max_declared_vertices(edge_count)) return;
  throw InputError(
      line, fmt::format("the header claims {} vertices, over the limit of {} for {}", declared,
                        max_declared_vertices(edge_count), counted(edge_count, "edge")));
}

Label parse_declared_id(std::string_view text, IdRange range) {
  if (text.empty()) throw InputError("an edge needs two vertices");
  const auto id = parse_unsigned(text);
  if (!id || *id - range.first >= range.count) {
    throw InputError(fmt::format("{} is not a vertex: the header declares {}, numbered from {}",
                                 in_quotes(text), counted(range.count, "vertex", "vertices"),
                                 range.first));
  }
  return static_cast<Label>(*id);
}

}  // namespace stpaths
