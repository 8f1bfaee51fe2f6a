// Counts the paths of a directed graph by length, over its condensation. It suits citation
// networks, which are acyclic but for a few small strong components.
//
// A simple path crosses each strong component at most once. So they are taken in topological order,
// as the vertices of an acyclic graph would be, given the entry-to-exit counts of each. Every
// vertex holds a length polynomial of the paths that enter its component there.
#pragma once

#include "exact/engine.h"

namespace stpaths {

// For a directed graph.
std::unique_ptr<Engine> make_condensation(const Problem& problem);

}  // namespace stpaths
