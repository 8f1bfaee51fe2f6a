#include <algorithm>

#include "bound/block_bound.h"

namespace stpaths {

void CyclomaticBound::raise(const Network& /*network*/, const Bead& bead, int /*attempt*/,
                            std::span<RoundedDown> bounds) {
  const std::size_t vertex_count = bead.inner.size() + 1;
  const RoundedDown paths(bead.edge_count + 2 - vertex_count);
  for (RoundedDown& bound : bounds) bound = std::max(bound, paths);
}

}  // namespace stpaths
