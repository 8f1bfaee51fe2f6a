// Tells whether the parts of a count belong together.
#pragma once

#include <string>

#include "stpaths/paths.h"

namespace stpaths::cli {

// A SHA-256, in hexadecimal, of all that the parts must share to add up to the count: the release,
// the graph, and the query apart from its part's number.
std::string shard_fingerprint(const Graph& graph, const CountQuery& query);

}  // namespace stpaths::cli
