// Moves that are made together from stale counts tend to cancel. So vertices are first freed, each
// by its exact share of the paths that are still there, and only then put back, which can only add
// paths.
#include <algorithm>

#include "bound/flow.h"
#include "graph/rows.h"

namespace stpaths {
namespace {

void thin(Flow& flow, double most_share, std::mt19937_64& random) {
  Remaining remaining(flow.paths());
  for (const Vertex vertex : flow.order) flow.into[vertex] = {};
  flow.into[flow.order.front()] = RoundedDown(1);
  std::size_t kept = 1;
  for (const Vertex vertex : std::span(flow.order).subspan(1)) {
    RoundedDown sum;
    for (const Vertex tail : flow.against.neighbours(vertex)) sum += flow.into[tail];
    flow.meter.spend(6 + flow.against.neighbours(vertex).size());
    const double chance = static_cast<double>(random() >> 11) * 0x1p-53;
    if (vertex != flow.order.back() &&
        remaining.give_up(sum * flow.onward[vertex], most_share * chance * chance)) {
      flow.onward[vertex] = {};
    } else {
      flow.into[vertex] = sum;
      flow.order[kept++] = vertex;
    }
  }
  flow.order.resize(kept);
  flow.turn_round();
}

class Inserter {
 public:
  explicit Inserter(Flow& flow)
      : flow_(flow),
        paths_(flow.paths()),
        place_(flow.along.vertex_count(), no_vertex),
        crowding_(flow.order.size(), 1) {
    for (Vertex place = 0; place < flow.order.size(); ++place) place_[flow.order[place]] = place;
  }

  void insert_all(std::mt19937_64& random) {
    std::vector<Insertion> insertions;
    const Vertex count = flow_.along.vertex_count();
    for (Vertex step = 0, vertex = static_cast<Vertex>(random() % count); step < count; ++step) {
      vertex = vertex + 1 == count ? 0 : vertex + 1;
      if (place_[vertex] != no_vertex) continue;
      if (const Insertion best = best_insertion(vertex); best.place != no_vertex) {
        insertions.push_back(best);
      }
    }
    if (const std::size_t room = flow_.most_vertices - flow_.order.size();
        insertions.size() > room) {
      std::ranges::stable_sort(insertions, std::greater(), &Insertion::gain);
      insertions.resize(room);
    }
    std::ranges::stable_sort(insertions, {}, &Insertion::place);
    flow_.meter.spend(count / 2 + 16 * insertions.size());

    const Buffer<Vertex> old_order = std::exchange(flow_.order, {});
    auto next = insertions.begin();
    for (Vertex place = 0; place < old_order.size(); ++place) {
      flow_.order.push_back(old_order[place]);
      for (; next != insertions.end() && next->place == place; ++next) {
        flow_.order.push_back(next->vertex);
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
    flow_.meter.spend(2 + vertices.size() + 4 * places.size());
  }

  // Vertices side by side only add their gains, where apart they would
  // multiply them, so a place is worth less with each that has gone there.
  Insertion best_insertion(Vertex vertex) {
    list_places(flow_.against.neighbours(vertex), tails_);
    if (flow_.along.directed()) list_places(flow_.along.neighbours(vertex), heads_);
    const auto& heads = flow_.along.directed() ? heads_ : tails_;
    onward_from_.assign(heads.size() + 1, {});
    for (std::size_t index = heads.size(); index-- > 0;) {
      onward_from_[index] = onward_from_[index + 1];
      onward_from_[index] += flow_.onward[flow_.order[heads[index]]];
    }

    std::pair best(1e-3, no_vertex);
    RoundedDown into;
    std::size_t later = 0;
    for (const Vertex place : tails_) {
      into += flow_.into[flow_.order[place]];
      while (later < heads.size() && heads[later] <= place) ++later;
      best = std::max(best, {ratio(into * onward_from_[later], paths_) / crowding_[place], place});
    }
    if (best.second != no_vertex) crowding_[best.second] *= 1 + best.first;
    return {vertex, best.second, best.first};
  }

  Flow& flow_;
  RoundedDown paths_;
  Buffer<Vertex> place_;
  Buffer<double> crowding_;
  Buffer<Vertex> tails_;
  Buffer<Vertex> heads_;
  Buffer<RoundedDown> onward_from_;
};

}  // namespace

void relocate(Flow& flow, double most_share, std::mt19937_64& random) {
  thin(flow, most_share, random);
  flow.sweep();
  Inserter(flow).insert_all(random);
  flow.sweep();
}

}  // namespace stpaths
