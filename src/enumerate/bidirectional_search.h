// Finds a way to the target around the vertices that a path has taken, looking only near its ends.
#pragma once

#include <span>

#include "problem/reduce.h"
#include "support/length_polynomial.h"

namespace stpaths {

class BidirectionalSearch {
 public:
  BidirectionalSearch(const Problem& problem, Meter& meter);

  // To the target, with nothing taken.
  [[nodiscard]] Length distance(Vertex vertex) const { return places_[vertex].distance; }

  [[nodiscard]] bool taken(Vertex vertex) const { return places_[vertex].taken; }
  void take(Vertex vertex) { places_[vertex].taken = true; }
  void release(Vertex vertex) {
    places_[vertex].taken = false;
    known_radius_ = 0;
  }

  // The vertices of a simple path of at most `limit` edges from `start` to the target, none of them
  // taken; empty if there is none. It lasts until the next call. The start must not be taken, and
  // its distance() must be within the limit.
  std::span<const Vertex> find(Vertex start, Length limit);

 private:
  struct Place {
    Length distance;
    Vertex downhill;  // A neighbour that is nearer to the target.
    bool taken;
  };

  // One breadth-first search. A label counts only if it has the current stamp.
  struct Side {
    struct Label {
      std::uint64_t stamp = 0;
      Length depth = 0;
      Vertex parent = 0;
    };

    explicit Side(Graph arcs);
    void begin(Vertex root, std::uint64_t stamp);
    [[nodiscard]] bool exhausted() const { return next == end; }
    // What it will have spent once it has expanded its next vertex.
    [[nodiscard]] std::uint64_t cost() const { return work + graph.neighbours(queue[next]).size(); }

    Graph graph;
    Buffer<Label> labels;
    Buffer<Vertex> queue;
    std::size_t next = 0;
    std::size_t end = 0;
    std::uint64_t work = 0;
  };

  bool descend(Vertex start);
  Vertex meet(Vertex start, Length limit);
  template <bool forward>
  Vertex expand(Length limit);

  Vertex target_;
  Meter& meter_;
  Side ahead_;
  Side behind_;
  Buffer<Place> places_;
  Buffer<Vertex> way_;
  std::uint64_t stamp_ = 0;
  // Unless 0, `behind_` has labelled all that still reaches the target in this many edges.
  Length known_radius_ = 0;
};

}  // namespace stpaths
