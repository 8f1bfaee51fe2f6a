// The number of paths in an acyclic graph, and a lower bound in any directed one.
//
// A depth-first search skips each arc that closes a cycle, and counts the forward paths of its
// reverse postorder as it goes. Only the vertices that reach the target get a place in that order.
#pragma once

#include <optional>
#include <span>

#include "stpaths/graph.h"
#include "support/buffer.h"
#include "support/meter.h"
#include "support/rounded_down.h"

namespace stpaths {

class AcyclicCounter {
 public:
  struct Result {
    RoundedDown lower;
    bool missed_no_path;  // Then only rounding parts `lower` from the count.
  };

  AcyclicCounter(Vertex vertex_count, Meter& meter);

  // Looks at paths through `vertices`, which include neither end. Once the bound has outgrown
  // exact arithmetic, reaching `goal` ends the search.
  Result search(const Graph& graph, std::span<const Vertex> vertices, Vertex source, Vertex target,
                std::optional<RoundedDown> goal = {});

  // The order of the last search, from the source to the target.
  [[nodiscard]] Buffer<Vertex> order() const;

  // The count behind the last search, which must have missed no path.
  Count count(const Graph& graph);

 private:
  struct Frame {
    Vertex vertex;
    Vertex next_neighbour;
  };

  struct Finished {
    Vertex vertex;
    RoundedDown paths;
  };

  Result descend(const Graph& graph, Vertex source, std::optional<RoundedDown> goal);
  [[nodiscard]] RoundedDown paths_from(std::span<const Vertex> heads) const;

  Meter& meter_;
  Buffer<Vertex> state_;       // An index in finished_, or a code.
  Buffer<Finished> finished_;  // Those with a path to the target, in postorder.
  Buffer<Frame> path_;
};

}  // namespace stpaths
