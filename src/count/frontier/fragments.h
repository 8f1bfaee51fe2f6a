// How fragments of a path join and part in a state.
#pragma once

#include "count/frontier/script.h"

namespace stpaths {

enum class Joined { impossible, open, complete };

template <std::size_t width>
class Fragments {
 public:
  using State = stpaths::State<width>;

  explicit Fragments(const Script& script)
      : layout_(script.layout),
        terminal_(layout_.terminal()),
        slots_(layout_.slots()),
        head_(script.directed ? mark::head : 0) {}

  [[nodiscard]] Mask end_slots(const State& state) const { return state.bytes_with(0x7e) & slots_; }
  [[nodiscard]] Mask used_slots(const State& state) const {
    return state.bytes_with(0x7f) & slots_;
  }

  // Adds a fragment from one site to another, which merges with those that end there.
  Joined connect(State& state, Site from, Site to, Factor& factor) const {
    const unsigned before = from < terminal_ ? state[from] : mark::unused;
    const unsigned after = to < terminal_ ? state[to] : mark::unused;
    if (before == mark::full || after == mark::full) return Joined::impossible;
    Site tail = from;
    Site head = to;
    if (before != mark::unused) {
      tail = mark::other_end(before);
      const bool closes_cycle = tail == to && to < terminal_;
      if (closes_cycle || (before & mark::head) != head_) return Joined::impossible;
      state.set(from, mark::full);
    }
    if (after != mark::unused) {
      if ((after & mark::head) != 0) return Joined::impossible;
      head = mark::other_end(after);
      state.set(to, mark::full);
    }
    return place(state, tail, head, factor);
  }

  // Records a fragment whose ends are at sites that are ready for it.
  Joined place(State& state, Site tail, Site head, Factor& factor) const {
    if (tail < terminal_) state.set(tail, mark::end_towards(head));
    if (head < terminal_) state.set(head, mark::end_towards(tail) | head_);
    if (tail < terminal_ || head < terminal_) return Joined::open;
    if (tail == terminal_ && head == terminal_) {
      return is_bare(state) ? Joined::complete : Joined::impossible;
    }
    state.add(layout_.fragments(tail, head), 1);
    // Its two ends will look alike from now on, but it can be walked either way.
    if (tail == head && head_ == 0) factor.times *= 2;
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
    state.add(layout_.waiting(pool), -1);
    if (other_end < terminal_) {
      state.set(other_end, mark::full);
    } else {
      state.add(counter(other_end, pool, by_head), -1);
    }
  }

 private:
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
  Mask slots_;
  unsigned head_;  // The mark of a head, or 0 without direction.
};

}  // namespace stpaths
