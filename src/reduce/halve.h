// Cuts an instance in two, losing paths but no simplicity: any path through the first half, an edge
// between the halves and any path through the second make a path of the whole.
#pragma once

#include <array>
#include <optional>

#include "reduce/prune.h"
#include "support/length_polynomial.h"

namespace stpaths {

struct Half : Instance {
  Length shortest = 0;
};

// Where few edges are cut. Nothing if it finds no cut that leaves a path of up to `limit` edges.
std::optional<std::array<Half, 2>> halve(const Instance& instance, Length limit, Meter& meter);

}  // namespace stpaths
