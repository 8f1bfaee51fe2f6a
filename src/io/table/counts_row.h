// A first row such as "36682 88328", which looks like an edge and gives the graph's size.
#pragma once

#include "io/raw_edges.h"
#include "io/table/header.h"

namespace stpaths {

enum class FirstRow { edge, counts, edge_or_counts };

// `edges` include the row as their first. `edge_or_counts` means that reading it as an edge changes
// no path between other vertices. Throws InputError if it might, or if the file seems cut off.
FirstRow judge_first_row(const Row& row, const RawEdges& edges);

}  // namespace stpaths
