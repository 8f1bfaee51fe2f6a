// Searches for a cheap decomposition, for as long as the caller thinks that it pays.
#pragma once

#include <memory>
#include <optional>

#include "exact/frontier/decomposition/indexed_kernel.h"
#include "exact/frontier/decomposition/nice_decomposition.h"

namespace stpaths::frontier {

class Planner {
 public:
  virtual ~Planner() = default;

  // Tries for about that much work. Nothing if all that it found is too wide.
  virtual std::optional<NiceDecomposition> propose(Work effort) = 0;
};

std::unique_ptr<Planner> make_path_planner(const IndexedKernel& kernel, std::uint64_t seed,
                                           Meter& meter);
std::unique_ptr<Planner> make_tree_planner(const IndexedKernel& kernel, std::uint64_t seed,
                                           Meter& meter);

}  // namespace stpaths::frontier
