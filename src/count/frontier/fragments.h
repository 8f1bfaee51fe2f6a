// How fragments of a path join and part in a state.
#pragma once

#include "count/frontier/script.h"

namespace stpaths {

enum class Joined { impossible, open, complete };

// Small enough to copy into a loop, where a state's bytes could otherwise alias its members.
template <std::size_t width>
class Fragments {
 public:
  using State = stpaths::State<width>;

  explicit Fragments(const Script& script)
      : layout_(script.layout),
        terminal_(layout_.terminal()),
        head_(script.directed ? mark::head : 0),
        slots_(layout_.slots()) {}

  [[nodiscard]] Mask end_slots(const State& state) const { return state.bytes_with(0x7e) & slots_; }
  [[nodiscard]] Mask used_slots(const State& state) const {
    return state.bytes_with(0x7f) & slots_;
  }

  // Whether a fragment from one slot to another would extend those that end there, and close no
  // cycle. It has no branches, which could not be predicted.
  [[nodiscard]] bool can_link(const State& state, Site from, Site to) const {
    const unsigned before = state[from];
    const unsigned after = state[to];
    const auto flag = [](bool condition) { return static_cast<unsigned>(condition); };
    const unsigned wrong_way =
        ((before ^ head_) * flag(before != mark::unused) | after) & mark::head;
    const unsigned closes_cycle = flag(before == (mark::end_towards(to) | head_));
    return (flag(before == mark::full) | flag(after == mark::full) | wrong_way | closes_cycle) == 0;
  }

  Joined link(State& state, Site from, Site to, Factor& factor) const {
    const Site tail = far_end(state, from);
    const Site head = far_end(state, to);
    state[from] = state[to] = mark::full;
    return place(state, tail, head, factor);
  }

  // The whole path starts or finishes at the slot.
  Joined stop(State& state, Site slot, bool finishes) const {
    const unsigned held = state[slot];
    const bool wrong_way = held != mark::unused && (held & mark::head) != (finishes ? head_ : 0);
    if (held == mark::full || wrong_way) return Joined::impossible;
    const Site other = far_end(state, slot);
    state[slot] = mark::full;
    Factor unchanged;
    return place(state, finishes ? other : terminal_, finishes ? terminal_ : other, unchanged);
  }

  // Records a fragment whose ends are at sites that are ready for it.
  Joined place(State& state, Site tail, Site head, Factor& factor) const {
    if (std::min(tail, head) >= terminal_) return place_between_anchors(state, tail, head, factor);
    // What is written for an anchor lands on the first counter and is undone, to spare two
    // branches.
    const std::uint8_t counter = state[terminal_];
    state[std::min(tail, terminal_)] = mark::end_towards(head);
    state[std::min(head, terminal_)] = mark::end_towards(tail) | head_;
    state[terminal_] = counter;
    return Joined::open;
  }

  // Calls visit(other end, how many) for each kind of fragment with its head, or else its tail, in
  // the pool. None lies wholly in it.
  template <class Visit>
  void for_each_into(const State& state, Site pool, bool by_head, const Visit& visit) const {
    for (Mask ends = end_slots(state); ends != 0;) {
      const Site slot = take_lowest(ends);
      if (state[slot] == (mark::end_towards(pool) | (by_head ? 0 : head_))) visit(slot, 1U);
    }
    for (Site anchor = terminal_; anchor < layout_.site_count(); ++anchor) {
      const unsigned count = state[counter(anchor, pool, by_head)];
      if (count > 0) visit(anchor, count);
    }
  }

  // Takes one such fragment's end out of the pool. Its other end must be placed again.
  void detach(State& state, Site other_end, Site pool, bool by_head) const {
    --state[layout_.waiting(pool)];
    if (other_end < terminal_) {
      state[other_end] = mark::full;
    } else {
      --state[counter(other_end, pool, by_head)];
    }
  }

 private:
  static Site far_end(const State& state, Site slot) {
    return state[slot] == mark::unused ? slot : mark::other_end(state[slot]);
  }

  Joined place_between_anchors(State& state, Site tail, Site head, Factor& factor) const {
    if (tail == terminal_ && head == terminal_) {
      return is_bare(state) ? Joined::complete : Joined::impossible;
    }
    ++state[layout_.fragments(tail, head)];
    // Its two ends will look alike from now on, but it can be walked either way.
    if (tail == head && head_ == 0) factor.times *= 2;
    return Joined::open;
  }

  [[nodiscard]] unsigned counter(Site anchor, Site pool, bool by_head) const {
    return by_head ? layout_.fragments(anchor, pool) : layout_.fragments(pool, anchor);
  }

  [[nodiscard]] bool is_bare(const State& state) const {
    for (Site pool = terminal_ + 1; pool < layout_.site_count(); ++pool) {
      if (state[layout_.waiting(pool)] != 0) return false;
    }
    return end_slots(state) == 0;
  }

  const Layout& layout_;
  Site terminal_;
  std::uint8_t head_;  // The mark of a head, or 0 without direction.
  Mask slots_;
};

}  // namespace stpaths
