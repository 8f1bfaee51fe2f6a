// The orientation bound for paths of certain lengths: a sweep over vertices and lengths.
#pragma once

#include "reduce/prune.h"
#include "support/by_length.h"
#include "support/rounded_down.h"

namespace stpaths {

// A lower bound on the paths of `shortest` to `longest` edges. It tries ever more lengths at each
// vertex, until it reaches `goal` or another round would take the work past `effort`.
RoundedDown sweep_lengths(const Instance& instance, Length shortest, Length longest,
                          RoundedDown goal, std::uint64_t effort, Meter& meter);

}  // namespace stpaths
