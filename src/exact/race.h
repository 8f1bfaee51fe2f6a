// No engine wins everywhere, so they take turns, and the first to finish gives the count.
#pragma once

#include "exact/engine.h"

namespace stpaths {

// With integers that are wide enough for its count.
Problem with_integer_width(Problem problem);

// Among the engines that the problem's algorithm allows.
std::unique_ptr<Engine> make_race(const Problem& problem);

}  // namespace stpaths
