// A graph of up to 64 vertices, with a word for each row.
#pragma once

#include <vector>

#include "stpaths/graph.h"
#include "support/bits.h"

namespace stpaths {

class MaskGraph {
 public:
  explicit MaskGraph(const Graph& graph)
      : successors_(graph.vertex_count()), predecessors_(graph.vertex_count()) {
    for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
      for (const Vertex head : graph.neighbours(tail)) {
        successors_[tail] |= bit(head);
        predecessors_[head] |= bit(tail);
      }
    }
  }

  [[nodiscard]] Mask successors_of(Vertex vertex) const { return successors_[vertex]; }

  // Whatever the direction.
  [[nodiscard]] Mask neighbours_of(Vertex vertex) const {
    return successors_[vertex] | predecessors_[vertex];
  }

  [[nodiscard]] Mask successors(Mask vertices) const { return around(successors_, vertices); }
  [[nodiscard]] Mask predecessors(Mask vertices) const { return around(predecessors_, vertices); }

  // The vertices of `usable` that `start` reaches through `usable`.
  [[nodiscard]] Mask reached_from(Vertex start, Mask usable) const {
    Mask unreached = usable & ~successors_[start];
    for (Mask frontier = usable & successors_[start]; frontier != 0 && unreached != 0;) {
      const Mask found = successors_[take_lowest(frontier)] & unreached;
      unreached ^= found;
      frontier |= found;
    }
    return usable ^ unreached;
  }

 private:
  static Mask around(const std::vector<Mask>& rows, Mask vertices) {
    Mask found = 0;
    while (vertices != 0) found |= rows[take_lowest(vertices)];
    return found;
  }

  std::vector<Mask> successors_;
  std::vector<Mask> predecessors_;
};

}  // namespace stpaths
