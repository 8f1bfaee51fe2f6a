#include "bound/length_sweep.h"

#include <algorithm>

#include "graph/distances.h"
#include "graph/network.h"

namespace stpaths {
namespace {

class LengthSweep {
 public:
  LengthSweep(const Instance& instance, Length longest, Meter& meter)
      : instance_(instance),
        longest_(longest),
        meter_(meter),
        before_(distances_from(instance.graph, instance.source, meter, longest, instance.target)),
        after_(distances_from(reversed(instance.graph, meter), instance.target, meter, longest,
                              instance.source)) {
    for (Vertex vertex = 0; vertex < before_.size(); ++vertex) {
      const bool on_a_walk = std::max(before_[vertex], after_[vertex]) < endless &&
                             before_[vertex] + after_[vertex] <= longest;
      if (on_a_walk && vertex != instance.target) order_.push_back(vertex);
    }
  }

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  [[nodiscard]] Length slack() const { return longest_ - before_[instance_.target]; }

  // Each of these orders keeps all the shortest paths.
  void sort_by(std::int64_t weight_before, std::int64_t weight_after) {
    meter_.spend(16 * order_.size());
    std::ranges::stable_sort(order_, {}, [&](Vertex vertex) {
      return weight_before * before_[vertex] - weight_after * after_[vertex];
    });
    std::ranges::rotate(order_.begin(), std::ranges::find(order_, instance_.source),
                        std::ranges::find(order_, instance_.source) + 1);
  }

  // Keeps, at each vertex, the prefixes with fewer than `window` edges more than the shortest.
  RoundedDown sweep(Length shortest, Length window) {
    Buffer<Vertex> place(before_.size(), 0);
    for (Vertex index = 0; index < order_.size(); ++index) place[order_[index]] = index;
    place[instance_.target] = static_cast<Vertex>(order_.size());
    Buffer<RoundedDown> prefixes((order_.size() + 1) * window);
    prefixes.front() = RoundedDown(1);
    for (const Vertex tail : order_) {
      meter_.spend(instance_.graph.neighbours(tail).size() * window);
      for (const Vertex head : instance_.graph.neighbours(tail)) {
        if (place[head] <= place[tail]) continue;
        const Length detour = before_[tail] + 1 - before_[head];
        const Length end = std::min(window, longest_ - after_[head] - before_[head] + 1);
        for (Length excess = detour; excess < end; ++excess) {
          prefixes[std::size_t{place[head]} * window + excess] +=
              prefixes[std::size_t{place[tail]} * window + excess - detour];
        }
      }
    }
    RoundedDown paths;
    for (Length excess = 0; excess < window; ++excess) {
      if (before_[instance_.target] + excess >= shortest)
        paths += prefixes[order_.size() * window + excess];
    }
    return paths;
  }

 private:
  const Instance& instance_;
  Length longest_;
  Meter& meter_;
  Buffer<Length> before_;
  Buffer<Length> after_;
  Buffer<Vertex> order_;  // The source first, and without the target.
};

}  // namespace

RoundedDown sweep_lengths(const Instance& instance, Length shortest, Length longest,
                          RoundedDown goal, std::uint64_t effort, Meter& meter) {
  constexpr std::size_t most_cells = 1 << 24;
  const std::uint64_t until = meter.spent() + effort;
  LengthSweep sweep(instance, std::min(longest, instance.graph.vertex_count() - 1), meter);
  RoundedDown best;
  if (sweep.size() == 0) return best;
  for (Length window = 2;; window *= 4) {
    const std::uint64_t began = meter.spent();
    for (const auto& [before, after] : {std::pair(1, 1), {1, 64}, {64, 1}}) {
      sweep.sort_by(before, after);
      best = std::max(best, sweep.sweep(shortest, std::min(window, sweep.slack() + 1)));
      if (best >= goal) return best;
    }
    if (window > sweep.slack() || 4 * std::size_t{window} * sweep.size() > most_cells ||
        meter.spent() + 4 * (meter.spent() - began) > until) {
      return best;
    }
  }
}

}  // namespace stpaths
