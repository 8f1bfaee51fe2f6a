// Cuts a problem in two, losing paths but no simplicity: any path through the first half, an edge
// between the halves and any path through the second make a path of the whole.
#pragma once

#include <array>
#include <optional>

#include "problem/problem.h"

namespace stpaths {

struct Half {
  Problem problem;
  Length shortest = 0;
};

// Where few edges are cut. Nothing if it finds no cut that leaves a path within the limit. Each
// half's limit leaves the other its shortest path.
std::optional<std::array<Half, 2>> halve(const Problem& problem, Meter& meter);

}  // namespace stpaths
