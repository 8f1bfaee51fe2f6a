// Checks of what a header says against what follows it.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/numbering.h"

namespace stpaths {

// Vertices without edges take memory but no room in a file, so a header may claim only so many.
constexpr std::uint64_t max_declared_vertices(EdgeIndex edge_count) {
  return (1 << 22) + 4 * edge_count;
}

// Each throws InputError. `line` is that of the header.
Vertex parse_vertex_count(std::string_view text, std::uint64_t line);
EdgeIndex parse_edge_count(std::string_view text, std::uint64_t line);
void check_vertex_count(Vertex declared, EdgeIndex edge_count, std::uint64_t line);

// Throws InputError without a line.
Label parse_declared_id(std::string_view text, IdRange range);

}  // namespace stpaths
