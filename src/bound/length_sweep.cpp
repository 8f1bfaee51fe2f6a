#include "bound/length_sweep.h"

#include <algorithm>
#include <array>

#include "graph/distances.h"
#include "graph/network.h"

namespace stpaths {

LengthSweep::LengthSweep(const Instance& instance, Length shortest, Length longest, Meter& meter)
    : instance_(instance),
      shortest_(shortest),
      longest_(longest),
      meter_(meter),
      before_(distances_from(instance.graph, instance.source, meter, longest, instance.target)),
      after_(distances_from(reversed(instance.graph, meter), instance.target, meter, longest,
                            instance.source)),
      order_{instance.source} {
  for (Vertex vertex = 0; vertex < before_.size(); ++vertex) {
    const bool on_a_walk = std::max(before_[vertex], after_[vertex]) < endless &&
                           before_[vertex] + after_[vertex] <= longest;
    if (on_a_walk && vertex != instance.source && vertex != instance.target) {
      order_.push_back(vertex);
    }
  }
  order_.push_back(instance.target);
  if (before_[instance.target] < endless) window_ = 1;
}

void LengthSweep::improve() {
  // How much the distances from the two ends count. Each of these orders keeps all shortest paths.
  constexpr auto weights = std::to_array<std::array<std::int64_t, 2>>({{1, 1}, {1, 64}, {64, 1}});
  constexpr std::size_t most_cells = 1 << 24;
  const auto weight = weights[rounds_++ % weights.size()];
  meter_.spend(16 * order_.size());
  std::ranges::stable_sort(order_.begin() + 1, order_.end() - 1, {}, [&](Vertex vertex) {
    return weight[0] * before_[vertex] - weight[1] * after_[vertex];
  });
  if (const RoundedDown paths = sweep(); paths > best_paths_) {
    best_paths_ = paths;
    best_order_ = order_;
  }
  if (window_ > 1 && rounds_ % weights.size() != 0) return;
  const auto widest =
      std::min<std::size_t>(longest_ - before_[instance_.target] + 1, most_cells / order_.size());
  window_ = window_ >= widest ? 0 : static_cast<Length>(std::min(4 * std::size_t{window_}, widest));
}

RoundedDown LengthSweep::sweep() const {
  Buffer<Vertex> place(before_.size(), 0);
  for (Vertex index = 0; index < order_.size(); ++index) place[order_[index]] = index;
  Buffer<RoundedDown> prefixes(order_.size() * window_);
  const auto into = [&](Vertex vertex, Length excess) -> RoundedDown& {
    return prefixes[std::size_t{place[vertex]} * window_ + excess];
  };
  prefixes.front() = RoundedDown(1);
  for (const Vertex tail : order_) {
    meter_.spend(instance_.graph.neighbours(tail).size() * (1 + window_ / 4));
    for (const Vertex head : instance_.graph.neighbours(tail)) {
      if (place[head] <= place[tail]) continue;
      const Length detour = before_[tail] + 1 - before_[head];
      const Length end = std::min(window_, longest_ - after_[head] - before_[head] + 1);
      for (Length excess = detour; excess < end; ++excess) {
        into(head, excess) += into(tail, excess - detour);
      }
    }
  }
  RoundedDown paths;
  for (Length excess = 0; excess < window_; ++excess) {
    if (before_[instance_.target] + excess >= shortest_) paths += into(instance_.target, excess);
  }
  return paths;
}

Count quick_lower_bound(const Instance& instance, Length shortest, Length longest,
                        std::uint64_t effort, Meter& meter) {
  LengthSweep sweep(instance, shortest, longest, meter);
  for (const std::uint64_t until = meter.spent() + effort;
       !sweep.exhausted() && meter.spent() < until;) {
    sweep.improve();
  }
  return sweep.lower().to_count();
}

}  // namespace stpaths
