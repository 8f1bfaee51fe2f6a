// Canonical forms of small undirected graphs, by nauty: McKay and Piperno, "Practical graph
// isomorphism, II" (2014). It has a folder to itself because its header defines hundreds of macros.
#pragma once

#include <array>
#include <optional>

#include "graph/masks.h"

namespace stpaths {

struct CanonicalForm {
  // Equal for two graphs exactly if they are isomorphic, apart from vertices without edges.
  std::array<Mask, mask_size> rows;
  double automorphisms;
};

// Of the subgraph induced by `vertices` and the ends. An isomorphism keeps each end in its role.
CanonicalForm canonical_form(const MaskGraph& graph, Mask vertices, std::optional<Edge> ends);

}  // namespace stpaths
