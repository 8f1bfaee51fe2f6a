// Length-based pruning: how short the rest of a path can be.
#pragma once

#include <map>

#include "exact/frontier/mate/mate_update.h"
#include "exact/frontier/pruning/matching_bound.h"
#include "exact/frontier/pruning/tour_bound.h"

namespace stpaths::frontier {

template <std::size_t width>
class RemainingLength {
 public:
  RemainingLength(const Context& context, Meter& meter)
      : context_(context), update_(context), meter_(meter) {}

  // The states that it is asked about are those after this node.
  void follow(std::size_t node) {
    unstarted_ = context_.decomposition.nodes[node].unstarted;
    if (context_.distances.empty()) return;
    matchings_ =
        &matchings_by_node_.try_emplace(node, context_.distances[node], meter_).first->second;
  }

  void forget_nodes() { matchings_by_node_.clear(); }

  // How long the fragments may be in all, if their ends are at these slots. Negative: not at all.
  [[nodiscard]] std::int64_t room(Mask end_slots, const MateArray<width>& state) const {
    if (matchings_ == nullptr) return context_.longest;
    const auto [half_edges, odd_cliques] = waiting_ends(state);
    const Length matching =
        matchings_->cheapest((end_slots ^ unstarted_) | odd_cliques, endpoints_left(state));
    return std::int64_t{context_.longest} - (half_edges + matching + 1) / 2;
  }

  // A slower and sharper test, for fragments of this length in all.
  [[nodiscard]] bool is_possible(const MateArray<width>& state, Length length) {
    const Layout& layout = context_.layout;
    // In a branch, the source may already have a link though the path does not start there yet.
    if ((update_.used_slots(state) & unstarted_) != 0) return true;
    tour_.clear();
    for (Mask ends = unstarted_; ends != 0;) tour_.add_cap(take_lowest(ends));
    for (Mask ends = update_.end_slots(state); ends != 0;) {
      const Position slot = take_lowest(ends);
      const Position other = mate::decode(state[slot]);
      ends &= ~bit(other);
      other == layout.terminal() ? tour_.add_cap(slot) : tour_.add_fragment(slot, other);
    }
    for (Position head = layout.terminal() + 1; head < layout.position_count(); ++head) {
      if (state[layout.waiting(head)] == 0) continue;
      if (state[layout.fragments(head, head)] > 0) tour_.add_fragment(head, head);
      for (Position tail = layout.terminal(); tail < head; ++tail) {
        unsigned count = state[layout.fragments(tail, head)];
        if (context_.directed) count += state[layout.fragments(head, tail)];
        for (; count > 0; --count) {
          tail == layout.terminal() ? tour_.add_cap(head) : tour_.add_fragment(tail, head);
        }
      }
    }
    return tour_.may_fit(2 * (context_.longest - length) - waiting_ends(state).first, *matchings_,
                         meter_);
  }

 private:
  // Each has half an edge to go to the middle of its clique. There they pair up, but for an odd
  // one.
  [[nodiscard]] std::pair<Length, Mask> waiting_ends(const MateArray<width>& state) const {
    const Layout& layout = context_.layout;
    std::pair<Length, Mask> sum;
    for (Position clique = layout.terminal() + 1; clique < layout.position_count(); ++clique) {
      const unsigned waiting = state[layout.waiting(clique)];
      sum = {sum.first + waiting, sum.second | Mask{waiting % 2} << clique};
    }
    return sum;
  }

  [[nodiscard]] unsigned endpoints_left(const MateArray<width>& state) const {
    const unsigned endpoints = state[context_.layout.endpoints()];
    return context_.all_pairs ? 2 - endpoints % Layout::a_finish - endpoints / Layout::a_finish : 0;
  }

  const Context& context_;
  MateUpdate<width> update_;
  Meter& meter_;
  std::map<std::size_t, MatchingBound> matchings_by_node_;
  MatchingBound* matchings_ = nullptr;
  Mask unstarted_ = 0;
  TourBound tour_;
};

}  // namespace stpaths::frontier
