// What a certificate is made of.
#pragma once

#include <vector>

#include "stpaths/assess.h"

namespace stpaths {

// Distinct vertices from the source to the target, none of them avoided, with as many paths that
// only go forward among them, within the query's lengths, as a search can find. It ends at the
// threshold, when it stops gaining, or with the budget. Empty if it found no path.
std::vector<Vertex> find_witness(const Graph& graph, const AssessQuery& query,
                                 const Budget& budget);

}  // namespace stpaths
