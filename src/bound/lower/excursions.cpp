// A move of order search: inserts greedy walks through vertices that are not in the order.
//
// A new order grows from the front of the old one, whose rest is left as it is. So the paths into a
// vertex and those on from the old ones are both exact, and so is the gain of each step.
#include <cmath>

#include "bound/lower/counted_order.h"

namespace stpaths {
namespace {

class ExcursionAdder {
 public:
  ExcursionAdder(CountedOrder& counted, const Excursions& rules)
      : counted_(counted),
        rules_(rules),
        remaining_(counted.paths()),
        status_(counted.along.vertex_count(), fresh) {
    for (const Vertex vertex : counted.order) {
      status_[vertex] = ahead;
      counted.into[vertex] = {};
    }
    for (std::size_t degree = 0; degree < appeal_.size(); ++degree) {
      appeal_[degree] = std::pow(static_cast<double>(degree + 1), -rules.hub_aversion / 4.0);
    }
  }

  void run() {
    const Buffer<Vertex> old_order = std::exchange(counted_.order, {});
    still_ahead_ = old_order.size();
    counted_.into[old_order.front()] = RoundedDown(1);
    for (const Vertex vertex : old_order) {
      --still_ahead_;
      const RoundedDown carried =
          counted_.into[vertex] * std::exchange(counted_.onward[vertex], {});
      if (vertex != old_order.back() && remaining_.try_remove(carried, rules_.idle_share)) {
        status_[vertex] = fresh;
        continue;
      }
      stack_.clear();
      place(vertex);
      undo_.clear();
      if (vertex != old_order.back()) make_excursions();
    }
    for (Vertex vertex = 0; vertex < status_.size(); ++vertex) {
      if (status_[vertex] != placed) counted_.into[vertex] = {};
    }
    counted_.meter.spend(status_.size() / 2);
    counted_.turn_round();
  }

 private:
  // A free vertex counts its failed excursions, and after a few it is left alone.
  static constexpr std::uint8_t fresh = 0;
  static constexpr std::uint8_t worn = 2;
  static constexpr std::uint8_t ahead = 3;
  static constexpr std::uint8_t placed = 4;

  static constexpr double least_gain = 0.1;  // As a share of the paths.

  void make_excursions() {
    RoundedDown gain;
    std::size_t kept = 0;
    trial_.clear();
    while (!stack_.empty() && counted_.order.size() + still_ahead_ < counted_.most_vertices &&
           trial_.size() < rules_.patience + kept && remaining_.paths() < rules_.goal) {
      const Vertex vertex = stack_.back();
      stack_.pop_back();
      if (status_[vertex] >= worn) continue;
      trial_.emplace_back(vertex, status_[vertex]);
      gain += counted_.into[vertex] * place(vertex);
      if (gain == RoundedDown() || ratio(gain, remaining_.paths()) < least_gain) continue;
      remaining_.add(std::exchange(gain, {}));
      kept += trial_.size();
      trial_.clear();
      undo_.clear();
    }
    for (; !undo_.empty(); undo_.pop_back()) {
      counted_.into[undo_.back().first] = undo_.back().second;
    }
    for (const auto& [vertex, status] : trial_) status_[vertex] = status + 1;
    counted_.order.resize(counted_.order.size() - trial_.size());
  }

  // Hands the vertex's paths on, and returns the ways from it through the rest of the old order.
  // The most promising free neighbour ends on top of the stack.
  RoundedDown place(Vertex vertex) {
    status_[vertex] = placed;
    counted_.order.push_back(vertex);
    counted_.meter.spend(8 + 2 * counted_.along.neighbours(vertex).size());
    const RoundedDown paths = counted_.into[vertex];
    RoundedDown onward;
    double best = 0;
    for (const Vertex next : counted_.along.neighbours(vertex)) {
      if (status_[next] == placed) continue;
      undo_.emplace_back(next, counted_.into[next]);
      counted_.into[next] += paths;
      if (status_[next] == ahead) onward += counted_.onward[next];
      if (status_[next] >= worn) continue;
      const std::size_t degree =
          std::min(counted_.along.neighbours(next).size(), appeal_.size() - 1);
      const double promise = ratio(counted_.into[next], paths) * appeal_[degree];
      stack_.push_back(next);
      if (promise <= best) std::swap(stack_.back(), stack_[stack_.size() - 2]);
      best = std::max(best, promise);
    }
    return onward;
  }

  CountedOrder& counted_;
  const Excursions& rules_;
  Remaining remaining_;
  std::size_t still_ahead_ = 0;
  Buffer<std::uint8_t> status_;
  std::array<double, 128> appeal_{};
  Buffer<Vertex> stack_;
  Buffer<std::pair<Vertex, std::uint8_t>> trial_;  // Placed, and not yet kept.
  Buffer<std::pair<Vertex, RoundedDown>> undo_;
};

}  // namespace

void add_excursions(CountedOrder& counted, const Excursions& excursions) {
  ExcursionAdder(counted, excursions).run();
}

}  // namespace stpaths
