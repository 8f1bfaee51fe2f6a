// pathAssess proves that there are at least so many paths, or else counts them.
//
// The paths multiply along the bead string, so the product of a lower bound for each block is a
// first bound. While that is too low, a step takes a source out of its block, splits the rest into
// blocks, and hands the source's prefixes on to its neighbours (Algorithms 1 and 2). The blocks
// form the tree of source_tree.h. Under LIFO a block is a range of its host's array of vertices;
// the other strategies (agenda.h) copy it.
//
// G. Punzi, A. Conte, R. Grossi and A. Marino, "An Efficient Algorithm for Assessing the Number of
// st-Paths in Large Graphs", SDM 2023. Here it is extended to directed graphs.
#pragma once

#include "schedule/method.h"
#include "schedule/tally.h"
#include "stpaths/assess.h"

namespace stpaths {

// For a problem that is not trivial, and has no limits. Its first turn bounds the bead string, and
// a step is one expansion.
std::unique_ptr<Method> make_path_assess(const Problem& problem, const AssessQuery& query,
                                         Tally& tally);

}  // namespace stpaths
