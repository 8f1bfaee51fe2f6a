// Counts the pairs of halves that share no vertex, without looking at each pair. By inclusion and
// exclusion that is the sum, over sets X, of (-1)^|X| times the pairs in which both halves hold X.
#pragma once

#include <array>
#include <deque>

#include "exact/meet_in_the_middle/half_paths.h"
#include "graph/vertex_set.h"
#include "support/meter.h"

namespace stpaths {

class InclusionExclusionJoin {
 public:
  InclusionExclusionJoin(Vertex vertex_count, WrappingIntegers integers, Meter& meter);

  void add_disjoint_pairs(const HalfPaths& first, const HalfPaths& second);

  // Adds the pairs so far to `sum`, and starts again from 0.
  void move_pairs_to(Word* sum);

 private:
  // A record that holds X, with those of its members that come after all of X.
  struct Item {
    const Vertex* rest;
    const Word* count;
  };

  template <class Value>
  using Both = std::array<Value, 2>;
  using Groups = Both<std::span<const Item>>;

  // The items of the sets that are X and one more member, one set after another.
  struct Level {
    Both<Buffer<Item>> items;
    Buffer<Both<std::size_t>> ends;
  };

  void visit(Groups groups, std::size_t depth);
  static bool pairs_are_cheaper(Groups groups);
  void try_every_pair(Groups groups, Word* sum);
  void split(Groups groups, Level& level);

  WrappingIntegers integers_;
  Meter& meter_;
  std::deque<Level> levels_;
  Buffer<Both<std::size_t>> holders_;  // By vertex. All 0 between calls.
  Buffer<Vertex> seen_;
  VertexSet marked_;
  Both<Buffer<Word>> totals_;
  Both<Buffer<Word>> sums_;  // Over the sets of even size, and of odd size.
};

}  // namespace stpaths
