// Searches for a cheap program, for as long as the caller thinks that it pays.
#pragma once

#include <memory>
#include <optional>

#include "count/frontier/outline.h"
#include "count/frontier/program.h"

namespace stpaths {

class Planner {
 public:
  virtual ~Planner() = default;

  // Tries for about that much work. Nothing if all that it found is too wide.
  virtual std::optional<Program> propose(Work effort) = 0;
};

std::unique_ptr<Planner> make_path_planner(const Outline& outline, std::uint64_t seed,
                                           Meter& meter);
std::unique_ptr<Planner> make_tree_planner(const Outline& outline, std::uint64_t seed,
                                           Meter& meter);

}  // namespace stpaths
