// Divide-and-colour: an estimate of the paths on k vertices, in polynomial space.
//
// For each set of a family, it counts the paths that have one half inside the set and the other
// outside, and each half by the same recursion. It keeps a few vectors of weights by vertex for
// each level.
//
// From section 3.3 of A. Björklund, D. Lokshtanov, S. Saurabh and M. Zehavi, "Approximate counting
// of k-paths: deterministic and in polynomial space", ICALP 2019.
#pragma once

#include <array>
#include <span>

#include "estimate/kpaths/plan.h"

namespace stpaths::estimation {

// Several sets of the top family are followed at once, so that the arithmetic vectorizes.
inline constexpr unsigned lane_count = 8;
using LaneSet = std::uint8_t;

// A walk on so few vertices is a path, and needs no dividing.
inline constexpr Vertex undivided_vertices = 2;

constexpr std::array<Vertex, 2> halves(Vertex vertices) {
  return {(vertices + 1) / 2, vertices / 2};
}

// For each number k of vertices, sets that divide k vertices in any given way once in 2^k times.
class Families {
 public:
  virtual ~Families() = default;

  [[nodiscard]] virtual std::uint64_t size(Vertex vertices) const = 0;

  // Says for each vertex in which lanes it is inside. Lane i gets set number first + i * stride.
  virtual void fill(Vertex vertices, std::uint64_t first, unsigned stride,
                    std::span<LaneSet> inside) = 0;
};

// The work of one batch, if the inner families have these sizes.
double dividing_work(const ColoringInput& input, const std::function<double(Vertex)>& family_size);

// The sum of the estimates from some batches, each of lane_count sets of the top family.
double divide(const ColoringInput& input, Families& families, std::uint64_t first_batch,
              std::uint64_t batches, Meter& meter);

}  // namespace stpaths::estimation
