// Makes half paths one edge longer.
#pragma once

#include "count/search/halves.h"
#include "graph/vertex_set.h"
#include "support/by_length.h"
#include "support/key_index.h"
#include "support/meter.h"

namespace stpaths {

// The halves of one length that start at one end of the paths.
struct Side {
  Graph onward;
  Graph back;
  Vertex start = no_vertex;  // For all pairs, there is neither a start nor a goal.
  Vertex goal = no_vertex;
  Buffer<Length> to_goal{};

  Length length = 0;
  std::vector<Halves> at{};    // By vertex.
  std::vector<Vertex> tips{};  // The vertices that have halves.
};

class Grower {
 public:
  Grower(Vertex vertex_count, Length limit, Ring ring, Meter& meter);

  // The halves that reach `tip` in one more step, from a vertex below `tails_below`.
  Halves grow(const Side& side, Vertex tip, Vertex tails_below = no_vertex);

 private:
  void survey(const Side& side, Vertex tip, std::uint64_t effort);
  [[nodiscard]] bool matters(const Side& side, Vertex vertex) const;
  void extend(const Side& side, Vertex tail, Vertex tip);
  Halves collect();

  Length limit_;
  Ring ring_;
  Meter& meter_;

  // The vertices that the rest of a path can reach from the tip. If the search for them was cut
  // short, the others are at least `horizon_` steps away.
  VertexSet reachable_;
  Buffer<Vertex> queue_;
  Length horizon_ = 0;

  KeyIndex<> records_{0};  // Two members a word.
  Buffer<Word> counts_;
  Buffer<Word> key_;
  Buffer<Vertex> members_;
  std::size_t most_members_ = 0;
};

}  // namespace stpaths
