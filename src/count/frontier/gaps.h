// How far apart the sites are, along the links that a table does not have yet. Distances are in
// half edges, because an edge of a clique counts as two halves that meet in its pool.
#pragma once

#include <cstdint>
#include <vector>

#include "count/frontier/outline.h"
#include "count/frontier/program.h"

namespace stpaths {

class Gaps {
 public:
  // Longer distances are given as this, which keeps them lower bounds.
  static constexpr Length far = 0xffff;

  explicit Gaps(Site site_count);

  [[nodiscard]] Length between(Site one, Site another) const {
    return distances_[one * site_count_ + another];
  }

  void connect(Site first, Site second, Length distance);
  void isolate(Site site);
  void merge(const Gaps& other);

 private:
  void shorten(Site from, Site to, Length distance);

  Site site_count_;
  std::vector<std::uint16_t> distances_;
};

// For the table after each pass.
std::vector<Gaps> gaps_after_passes(const Program& program, const Outline& outline, Meter& meter);

}  // namespace stpaths
