// Twins have the same neighbours, apart from each other, so swapping two changes no count.
#pragma once

#include "graph/bidirectional_graph.h"
#include "support/buffer.h"

namespace stpaths {

// For each vertex, the lowest of its twins and itself.
Buffer<Vertex> twin_classes(const BidirectionalGraph& network, Meter& meter);

}  // namespace stpaths
