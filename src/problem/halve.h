// Bisects a problem. A path through the first half, one cut edge and a path through the second form
// a simple path, so the product of the counts is a lower bound.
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
