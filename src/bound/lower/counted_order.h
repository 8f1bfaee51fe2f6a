// An order of some vertices from the source to the target, with the paths that follow it.
#pragma once

#include <random>

#include "graph/bidirectional_graph.h"
#include "support/buffer.h"
#include "support/rounded_down.h"

namespace stpaths {

// Moves go from the first vertex to the last and then turn the order round, so that the numbers
// they computed on the way are the `onward` ones that the next move needs.
struct CountedOrder {
  CountedOrder(const BidirectionalGraph& network, std::size_t capacity, Meter& work_meter);

  // The order leads from the source to the target, and has a path.
  void assign(std::span<const Vertex> vertices);

  [[nodiscard]] RoundedDown paths() const { return onward[order.front()]; }
  [[nodiscard]] Buffer<Vertex> order_from_source() const;

  // Computes `into`, and turns round.
  void recount_and_reverse();
  void turn_round();

  Graph along;
  Graph against;
  std::size_t most_vertices;  // No move makes the order longer.
  Meter& meter;
  bool turned = false;
  Buffer<Vertex> order;
  // By vertex, and 0 for the free ones, which are not in the order.
  Buffer<RoundedDown> into;  // Out of date, except after two recounts.
  Buffer<RoundedDown> onward;
};

// The number of paths while a move frees vertices, never above the truth. Each subtraction
// magnifies the error, so it errs low, and is put right by the next vertex that carries more.
class Remaining {
 public:
  explicit Remaining(RoundedDown paths) : paths_(paths) {}

  [[nodiscard]] RoundedDown paths() const { return paths_; }
  void add(RoundedDown gain) { paths_ += gain; }

  // Takes a vertex's paths away if they are less than that share.
  bool try_remove(RoundedDown carried, double most_share) {
    paths_ = std::max(paths_, carried);
    const double share = ratio(carried, paths_);
    if (share < most_share) paths_ = paths_.scaled(1 - share * (1 + 1e-9) - 1e-12);
    return share < most_share;
  }

 private:
  RoundedDown paths_;
};

// Frees each vertex that carries less than a random share of the paths, up to `most_share`, and
// then puts the free vertices where most paths would go through them.
void relocate(CountedOrder& counted, double most_share, std::mt19937_64& random);

struct Excursions {
  double idle_share;     // A vertex that carries less of the paths is freed.
  std::size_t patience;  // The steps that an excursion may take without a gain.
  int hub_aversion;      // In quarters: the power of its degree that counts against a vertex.
  RoundedDown goal;      // No excursion goes on beyond that many paths.
};

// From each vertex, walks greedily through the free ones, and keeps the walk if it finds its way
// back.
void add_excursions(CountedOrder& counted, const Excursions& excursions);

}  // namespace stpaths
