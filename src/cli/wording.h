// Figures as people read them.
#pragma once

#include <string>
#include <string_view>

#include "stpaths/count.h"
#include "stpaths/graph.h"

namespace stpaths::cli {

// "at least 12 paths", "exactly 1 path". A long lower bound is cut, never rounded up: "at least
// 2.718e+40 paths". A count is given in full unless it would fill the screen.
std::string paths_text(const Count& lower, bool exact);

std::string duration_text(double seconds);
std::string size_text(const Graph& graph);
std::string_view direction_text(const Graph& graph);

}  // namespace stpaths::cli
