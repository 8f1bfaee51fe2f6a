// Twins have the same neighbours, apart from each other, so swapping two changes no count.
#pragma once

#include "graph/network.h"
#include "support/buffer.h"

namespace stpaths {

// For each vertex, the lowest of its twins and itself.
Buffer<Vertex> twin_classes(const Network& network, Meter& meter);

}  // namespace stpaths
