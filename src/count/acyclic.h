// Without cycles every walk is a simple path, and one sweep counts them. The sweep is a depth-first
// search that skips each arc that closes a cycle, so on any directed graph it gives a lower bound.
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
  struct Sweep {
    RoundedDown lower;
    bool missed_no_path;  // Then only rounding parts `lower` from the count.
  };

  AcyclicCounter(Vertex vertex_count, Meter& meter);

  // Looks at paths through `vertices`, which include neither end. Once the bound has outgrown
  // exact arithmetic, reaching `goal` ends the search.
  Sweep sweep(const Graph& graph, std::span<const Vertex> vertices, Vertex source, Vertex target,
              std::optional<RoundedDown> goal = {});

  // The count behind the last sweep, which must have missed no path.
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

  Sweep search(const Graph& graph, Vertex source, std::optional<RoundedDown> goal);
  [[nodiscard]] RoundedDown paths_from(std::span<const Vertex> heads) const;

  Meter& meter_;
  Buffer<Vertex> state_;       // An index in finished_, or a code.
  Buffer<Finished> finished_;  // Those with a path to the target, in postorder.
  Buffer<Frame> path_;
};

}  // namespace stpaths
