// A move of order search: takes out vertices that carry few paths, and reinserts them where they
// add most.
//
// Moves that are made together from stale counts tend to cancel. So vertices are first freed, each
// by its exact share of the paths that are still there, and only then put back, which can only add
// paths.
#include <algorithm>

#include "bound/lower/counted_order.h"
#include "graph/rows.h"

namespace stpaths {
namespace {

void thin(CountedOrder& counted, double most_share, std::mt19937_64& random) {
  Remaining remaining(counted.paths());
  for (const Vertex vertex : counted.order) counted.into[vertex] = {};
  counted.into[counted.order.front()] = RoundedDown(1);
  std::size_t kept = 1;
  for (const Vertex vertex : std::span(counted.order).subspan(1)) {
    RoundedDown sum;
    for (const Vertex tail : counted.against.neighbours(vertex)) sum += counted.into[tail];
    counted.meter.spend(6 + counted.against.neighbours(vertex).size());
    const double chance = static_cast<double>(random() >> 11) * 0x1p-53;
    if (vertex != counted.order.back() &&
        remaining.try_remove(sum * counted.onward[vertex], most_share * chance * chance)) {
      counted.onward[vertex] = {};
    } else {
      counted.into[vertex] = sum;
      counted.order[kept++] = vertex;
    }
  }
  counted.order.resize(kept);
  counted.turn_round();
}

class Inserter {
 public:
  explicit Inserter(CountedOrder& counted)
      : counted_(counted),
        paths_(counted.paths()),
        place_(counted.along.vertex_count(), no_vertex),
        crowding_(counted.order.size(), 1) {
    for (Vertex place = 0; place < counted.order.size(); ++place) {
      place_[counted.order[place]] = place;
    }
  }

  void insert_all(std::mt19937_64& random) {
    std::vector<Insertion> insertions;
    const Vertex count = counted_.along.vertex_count();
    for (Vertex step = 0, vertex = static_cast<Vertex>(random() % count); step < count; ++step) {
      vertex = vertex + 1 == count ? 0 : vertex + 1;
      if (place_[vertex] != no_vertex) continue;
      if (const Insertion best = best_insertion(vertex); best.place != no_vertex) {
        insertions.push_back(best);
      }
    }
    if (const std::size_t room = counted_.most_vertices - counted_.order.size();
        insertions.size() > room) {
      std::ranges::stable_sort(insertions, std::greater(), &Insertion::gain);
      insertions.resize(room);
    }
    std::ranges::stable_sort(insertions, {}, &Insertion::place);
    counted_.meter.spend(count / 2 + 16 * insertions.size());

    const Buffer<Vertex> old_order = std::exchange(counted_.order, {});
    auto next = insertions.begin();
    for (Vertex place = 0; place < old_order.size(); ++place) {
      counted_.order.push_back(old_order[place]);
      for (; next != insertions.end() && next->place == place; ++next) {
        counted_.order.push_back(next->vertex);
      }
    }
  }

 private:
  struct Insertion {
    Vertex vertex;
    Vertex place;  // To go after.
    double gain;
  };

  void list_places(std::span<const Vertex> vertices, Buffer<Vertex>& places) {
    places.clear();
    for (const Vertex vertex : vertices) {
      if (place_[vertex] != no_vertex) places.push_back(place_[vertex]);
    }
    std::ranges::sort(places);
    counted_.meter.spend(2 + vertices.size() + 4 * places.size());
  }

  // Vertices side by side only add their gains, where apart they would
  // multiply them, so a place is worth less with each that has gone there.
  Insertion best_insertion(Vertex vertex) {
    list_places(counted_.against.neighbours(vertex), tails_);
    if (counted_.along.directed()) list_places(counted_.along.neighbours(vertex), heads_);
    const auto& heads = counted_.along.directed() ? heads_ : tails_;
    onward_from_.assign(heads.size() + 1, {});
    for (std::size_t index = heads.size(); index-- > 0;) {
      onward_from_[index] = onward_from_[index + 1];
      onward_from_[index] += counted_.onward[counted_.order[heads[index]]];
    }

    std::pair best(1e-3, no_vertex);
    RoundedDown into;
    std::size_t later = 0;
    for (const Vertex place : tails_) {
      into += counted_.into[counted_.order[place]];
      while (later < heads.size() && heads[later] <= place) ++later;
      best = std::max(best, {ratio(into * onward_from_[later], paths_) / crowding_[place], place});
    }
    if (best.second != no_vertex) crowding_[best.second] *= 1 + best.first;
    return {vertex, best.second, best.first};
  }

  CountedOrder& counted_;
  RoundedDown paths_;
  Buffer<Vertex> place_;
  Buffer<double> crowding_;
  Buffer<Vertex> tails_;
  Buffer<Vertex> heads_;
  Buffer<RoundedDown> onward_from_;
};

}  // namespace

void relocate(CountedOrder& counted, double most_share, std::mt19937_64& random) {
  thin(counted, most_share, random);
  counted.recount_and_reverse();
  Inserter(counted).insert_all(random);
  counted.recount_and_reverse();
}

}  // namespace stpaths
