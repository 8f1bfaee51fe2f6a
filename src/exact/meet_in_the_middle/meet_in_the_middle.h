// Meeting in the middle counts the paths by length. It suits short limits in large or dense graphs.
//
// Half paths grow from both ends, an edge at a time on the side that has fewer. After each step,
// the disjoint pairs that meet at a vertex are the paths of one more length. Each vertex holds the
// half paths that end there, as sorted rows of vertices with counts.
//
// The idea is in S. Swat, "Solver Description: PaCo", ICGCA 2024.
#pragma once

#include "exact/engine.h"

namespace stpaths {

std::unique_ptr<Engine> make_meet_in_the_middle(const Problem& problem);

}  // namespace stpaths
