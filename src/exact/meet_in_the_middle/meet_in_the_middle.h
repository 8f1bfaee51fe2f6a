// Meet in the middle: half paths grow from both ends, an edge at a time on the side that has fewer,
// and after each step the pairs that meet give the paths of one more length. The idea is in Swat,
// "PaCo" (2024). It suits short limits in large or dense graphs.
#pragma once

#include "count/engine.h"

namespace stpaths {

std::unique_ptr<Engine> make_meet_in_the_middle(const SizedTask& task);

}  // namespace stpaths
