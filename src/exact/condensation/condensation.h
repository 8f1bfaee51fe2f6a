// A simple path crosses each strong component at most once, so the sweep of an acyclic graph works
// on the graph of components, given the ways between two vertices of each. Citation networks are
// like this: acyclic but for a few small components.
#pragma once

#include "count/engine.h"

namespace stpaths {

// For a directed graph.
std::unique_ptr<Engine> make_condensation(const SizedTask& task);

}  // namespace stpaths
