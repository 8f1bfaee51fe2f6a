// Whether each row is one edge, going by the rows' lengths and the breaks between them. A matrix,
// an adjacency list, or vertices followed by edges would all parse as edges, and mean another
// graph.
#pragma once

#include <span>

#include "io/raw_edges.h"
#include "io/table/doubt.h"
#include "io/table/header.h"

namespace stpaths {

enum class MatrixShape {
  none,
  labelled,  // The first row and the first column list the same names.
  square,    // Numbers that could hardly be anything else.
};

// `rows` are the first of the table, a header included.
MatrixShape matrix_shape(std::span<const Row> rows, bool is_whole_table);

// What is less clearly an adjacency matrix, or is a matrix of another kind.
std::optional<Doubt> doubt_of_matrix(std::span<const Row> rows, bool is_whole_table);

// In the rest, `body` holds the first rows without the header.

std::optional<Doubt> doubt_of_sections(std::span<const Row> body);
std::optional<Doubt> doubt_of_neighbour_lists(std::span<const Row> body, char delimiter);

// Whether the rows could be the start of a list of vertices that is too long to see the end of.
bool may_list_vertices(std::span<const Row> body);

// Then this looks at all the rows, as they were read for edges.
std::optional<Doubt> doubt_of_long_section(const RawEdges& edges, const Row& first_row,
                                           std::size_t rows_seen);

}  // namespace stpaths
