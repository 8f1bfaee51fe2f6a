// What is left to count after a prefix of a path.
#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "stpaths/graph.h"
#include "support/bits.h"
#include "support/length_polynomial.h"
#include "support/wrapping_integers.h"

namespace stpaths {

// The paths from the source to the target, through usable vertices, of up to `limit` edges. Its
// words are its key in the cache.
class Subproblem {
 public:
  Subproblem() = default;

  // Every vertex but the two ends is usable.
  Subproblem(Vertex vertex_count, Edge ends, Length limit) : words_(key_width(vertex_count)) {
    for (Vertex first = 0; first < vertex_count; first += mask_size) {
      usable()[first / mask_size] = first_bits(vertex_count - first);
    }
    forbid(ends.from);
    forbid(ends.to);
    set_ends(ends);
    set_limit(limit);
  }

  static std::size_t key_width(Vertex vertex_count) {
    return header + (vertex_count + mask_size - 1) / mask_size;
  }

  [[nodiscard]] const Word* key() const { return words_.data(); }
  [[nodiscard]] Vertex source() const { return static_cast<Vertex>(words_[0]); }
  [[nodiscard]] Vertex target() const { return static_cast<Vertex>(words_[0] >> 32); }
  [[nodiscard]] Length limit() const { return static_cast<Length>(words_[1]); }
  [[nodiscard]] std::span<Mask> usable() { return std::span(words_).subspan(header); }

  [[nodiscard]] bool can_use(Vertex vertex) const {
    return has(words_[header + vertex / mask_size], vertex % mask_size);
  }

  void allow(Vertex vertex) { usable()[vertex / mask_size] |= bit(vertex % mask_size); }
  void forbid(Vertex vertex) { usable()[vertex / mask_size] &= ~bit(vertex % mask_size); }
  void set_limit(Length limit) { words_[1] = limit; }

  void step_to(Vertex next) {
    assert(can_use(next) && limit() > 1);
    forbid(next);
    set_ends({next, target()});
    set_limit(limit() - 1);
  }

 private:
  static constexpr std::size_t header = 2;

  void set_ends(Edge ends) { words_[0] = ends.from | Word{ends.to} << 32; }

  std::vector<Word> words_;
};

}  // namespace stpaths
