// Files that would parse as a list of edges, and mean something else.
#pragma once

#include <span>

#include "io/raw_edges.h"
#include "io/table/header.h"

namespace stpaths {

// Throws InputError if the first rows of a table without a header are an adjacency matrix or list.
void refuse_adjacency(std::span<const Row> rows, bool is_whole_table);

// Throws InputError if just one of the first two columns holds fractions, and a third could be
// meant.
void refuse_leading_weights(std::span<const Row> rows);

// Whether the first row gives the numbers of vertices and edges. `edges` includes it as their
// first. Throws InputError if it could as well be an edge.
bool is_row_of_counts(const Row& row, const RawEdges& edges);

}  // namespace stpaths
