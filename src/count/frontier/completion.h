// Length-based pruning: how short the rest of a path can be.
#pragma once

#include <map>

#include "count/frontier/fragments.h"
#include "count/frontier/matching.h"
#include "count/frontier/tour.h"

namespace stpaths {

template <std::size_t width>
class Completion {
 public:
  using State = stpaths::State<width>;

  Completion(const Script& script, Meter& meter)
      : script_(script), fragments_(script), meter_(meter) {}

  // The states that it is asked about are those after this pass.
  void follow(std::size_t pass) {
    unstarted_ = script_.program.passes[pass].unstarted;
    if (script_.gaps.empty()) return;
    matchings_ = &matchings_by_pass_.try_emplace(pass, script_.gaps[pass], meter_).first->second;
  }

  void forget_passes() { matchings_by_pass_.clear(); }

  // How long the fragments may be in all, if their ends are at these slots. Negative: not at all.
  [[nodiscard]] std::int64_t room(Mask end_slots, const State& state) const {
    if (matchings_ == nullptr) return script_.longest;
    const auto [half_edges, odd_pools] = waiting_ends(state);
    const Length matching =
        matchings_->cheapest((end_slots ^ unstarted_) | odd_pools, stops_left(state));
    return std::int64_t{script_.longest} - (half_edges + matching + 1) / 2;
  }

  // A slower and sharper test, for fragments of this length in all.
  [[nodiscard]] bool is_possible(const State& state, Length length) {
    const Layout& layout = script_.layout;
    // In a branch, the source may already have a link though the path does not start there yet.
    if ((fragments_.used_slots(state) & unstarted_) != 0) return true;
    tour_.clear();
    for (Mask ends = unstarted_; ends != 0;) tour_.add_cap(take_lowest(ends));
    for (Mask ends = fragments_.end_slots(state); ends != 0;) {
      const Site slot = take_lowest(ends);
      const Site other = mark::other_end(state[slot]);
      ends &= ~bit(other);
      other == layout.terminal() ? tour_.add_cap(slot) : tour_.add_fragment(slot, other);
    }
    for (Site head = layout.terminal() + 1; head < layout.site_count(); ++head) {
      if (state[layout.waiting(head)] == 0) continue;
      if (state[layout.fragments(head, head)] > 0) tour_.add_fragment(head, head);
      for (Site tail = layout.terminal(); tail < head; ++tail) {
        unsigned count = state[layout.fragments(tail, head)];
        if (script_.directed) count += state[layout.fragments(head, tail)];
        for (; count > 0; --count) {
          tail == layout.terminal() ? tour_.add_cap(head) : tour_.add_fragment(tail, head);
        }
      }
    }
    return tour_.may_fit(2 * (script_.longest - length) - waiting_ends(state).first, *matchings_,
                         meter_);
  }

 private:
  // Each has half an edge to go to the middle of its pool. There they pair up, but for an odd one.
  [[nodiscard]] std::pair<Length, Mask> waiting_ends(const State& state) const {
    const Layout& layout = script_.layout;
    std::pair<Length, Mask> sum;
    for (Site pool = layout.terminal() + 1; pool < layout.site_count(); ++pool) {
      const unsigned waiting = state[layout.waiting(pool)];
      sum = {sum.first + waiting, sum.second | Mask{waiting % 2} << pool};
    }
    return sum;
  }

  [[nodiscard]] unsigned stops_left(const State& state) const {
    const unsigned stops = state[script_.layout.stops()];
    return script_.all_pairs ? 2 - stops % Layout::a_finish - stops / Layout::a_finish : 0;
  }

  const Script& script_;
  Fragments<width> fragments_;
  Meter& meter_;
  std::map<std::size_t, Matchings> matchings_by_pass_;
  Matchings* matchings_ = nullptr;
  Mask unstarted_ = 0;
  Tour tour_;
};

}  // namespace stpaths
