// Assessment of many queries on one graph.
#pragma once

#include "graph/block_index.h"
#include "stpaths/assess.h"

namespace stpaths {

// Throws Error if the query's algorithm, bound and strategy do not go together on this graph.
void check_method(const Graph& graph, const AssessQuery& query);

// assess(), but with the bead string looked up in the graph's index, if there is one.
Assessment assess(const Graph& graph, const BlockIndex* index, const AssessQuery& query,
                  const Budget& budget);

}  // namespace stpaths
