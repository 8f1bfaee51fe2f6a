// Tables that would parse as edges from their first column to their second, and mean something
// else. Each function throws InputError, naming the flag that overrules it.
#pragma once

#include <span>

#include "io/table/header.h"

namespace stpaths {

// An adjacency matrix, with or without labels, or an adjacency list. `rows` are the first of the
// table, a header included.
void refuse_adjacency(std::span<const Row> rows, bool is_whole_table);

// Row names that the header has no cell for, as R writes them. `rows` include that header.
void refuse_row_names(std::span<const Row> rows);

// Weights or kinds of edge in one of the first two columns. `body` has no header.
void refuse_leading_attributes(std::span<const Row> body);

}  // namespace stpaths
