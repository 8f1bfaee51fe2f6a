// Applies the ops of a pass to a state. No table is consulted between them, so where an op leaves
// no choice it costs next to nothing: this is the unit propagation of frontier search.
#pragma once

#include "count/frontier/outlet.h"

namespace stpaths {

// NOLINTBEGIN(misc-no-recursion): no deeper than a pass has ops.
template <std::size_t width>
class Stepper {
 public:
  using State = stpaths::State<width>;

  Stepper(const Script& script, Outlet<width>& outlet)
      : script_(script), layout_(script.layout), fragments_(script), outlet_(outlet) {}

  void run(const Pass& pass, const Table<width>& table) {
    past_last_ = pass.ops.data() + pass.ops.size();
    for (std::uint32_t number = 0; number < table.size(); ++number) {
      ways_ = table.series(number);
      apply(pass.ops.data(), table.state(number), {});
    }
  }

 private:
  // Each op hands its other outcomes to branch(), and says whether the state itself goes on.
  void apply(const Op* op, State state, Factor factor) {
    for (; op != past_last_; ++op) {
      if (op->kind == Op::Kind::link) {
        link(op, state, factor);
        if (!op->may_skip) return;
      } else if (op->kind == Op::Kind::leave) {
        if (!leave(op, state, factor)) return;
      } else if (!apply_rare(op, state, factor)) {
        return;
      }
    }
    outlet_.keep(state, ways_, factor);
  }

  bool apply_rare(const Op* op, State& state, Factor& factor) {
    switch (op->kind) {
      case Op::Kind::start:
        return branch(op, state, layout_.terminal(), op->site, factor), false;
      case Op::Kind::finish:
        return branch(op, state, op->site, layout_.terminal(), factor), false;
      case Op::Kind::seal:
        if (state[op->site] == mark::unused) state.set(op->site, mark::full);
        return true;
      case Op::Kind::stop_in_pool:
        return stop_in_pool(op, state, factor), true;
      case Op::Kind::absorb:
        return absorb(op, state, factor);
      default:
        return pair_up(op, state, factor);
    }
  }

  void go_on(const Op* op, const State& state, Joined joined, Factor factor) {
    if (joined == Joined::open) apply(op + 1, state, factor);
    if (joined == Joined::complete && op->may_complete) outlet_.count(ways_, factor);
  }

  void branch(const Op* op, State state, Site from, Site to, Factor factor) {
    const Joined joined = fragments_.connect(state, from, to, factor);
    go_on(op, state, joined, factor);
  }

  void link(const Op* op, const State& state, Factor factor) {
    if (state[op->site] == mark::full || state[op->other] == mark::full) return;
    if (const Factor& weight = script_.factors[op->forward]; weight.times != 0) {
      branch(op, state, op->site, op->other, factor * weight);
    }
    if (!script_.directed) return;
    if (const Factor& weight = script_.factors[op->backward]; weight.times != 0) {
      branch(op, state, op->other, op->site, factor * weight);
    }
  }

  bool leave(const Op* op, State& state, Factor factor) {
    const unsigned held = state[op->site];
    if (held <= mark::full) {
      state.set(op->site, mark::unused);
      if (held == mark::unused && op->other != no_site) state.add(layout_.spare(op->other), 1);
      return true;
    }
    const bool is_head = (held & mark::head) != 0;
    const auto move_end = [&](Site anchor, unsigned counter, int change) {
      State moved = state;
      Factor moved_factor = factor;
      moved.set(op->site, mark::unused);
      moved.add(counter, change);
      const Site other_end = mark::other_end(held);
      const Joined joined = is_head ? fragments_.place(moved, other_end, anchor, moved_factor)
                                    : fragments_.place(moved, anchor, other_end, moved_factor);
      go_on(op, moved, joined, moved_factor);
    };
    if (op->other != no_site) move_end(op->other, layout_.waiting(op->other), 1);
    if (may_stop(state, is_head)) move_end(layout_.terminal(), layout_.stops(), is_head ? 16 : 1);
    return false;
  }

  [[nodiscard]] bool may_stop(const State& state, bool at_head) const {
    if (!script_.all_pairs) return false;
    const unsigned stops = state[layout_.stops()];
    if (!script_.directed) return stops < 2;
    return (at_head ? stops / 16 : stops % 16) == 0;
  }

  [[nodiscard]] unsigned spare_members(const Op* op, const State& state) const {
    return (state[layout_.spare(op->site)] + op->unlinked) & 0xff;
  }

  void stop_in_pool(const Op* op, const State& state, Factor factor) {
    const Site pool = op->site;
    const auto with_stop = [&](State stopped, bool at_head) {
      stopped.add(layout_.stops(), at_head ? 16 : 1);
      stopped.add(layout_.spare(pool), -1);
      stopped.add(layout_.waiting(pool), 1);
      const Site terminal = layout_.terminal();
      stopped.add(at_head ? layout_.fragments(pool, terminal) : layout_.fragments(terminal, pool),
                  1);
      return stopped;
    };
    const std::int64_t spare = spare_members(op, state);
    const bool second = script_.directed;  // Which end the second stop is.
    if (spare == 0) return;
    if (second && may_stop(state, true)) {
      apply(op + 1, with_stop(state, true), factor * Factor{.times = spare});
    }
    if (!may_stop(state, false)) return;
    const State started = with_stop(state, false);
    apply(op + 1, started, factor * Factor{.times = spare});
    if (spare == 1 || !may_stop(started, second)) return;
    const std::int64_t choices = spare * (spare - 1) / (script_.directed ? 1 : 2);
    apply(op + 1, with_stop(started, second), factor * Factor{.times = choices});
  }

  bool absorb(const Op* op, State& state, Factor& factor) {
    const Site pool = op->site;
    const unsigned inner = state[layout_.fragments(pool, pool)];
    const unsigned outer_ends = state[layout_.waiting(pool)] - 2 * inner;
    if (outer_ends % 2 != 0) return false;
    const std::array key = {outer_ends / 2, inner, spare_members(op, state)};
    const auto [ways, is_new] = ways_to_absorb_.try_emplace(key);
    if (is_new) {
      ways->second = script_.ring.convert(
          ways_to_absorb(key[0], key[1], key[2], script_.unit, script_.longest));
    }
    state.set(layout_.fragments(pool, pool), 0);
    state.set(layout_.spare(pool), 0);
    state.set(layout_.waiting(pool), outer_ends);
    factor.series = &ways->second;
    return !ways->second.empty();
  }

  // Any one end must be paired with some other, so fixing the first counts each pairing once.
  bool pair_up(const Op* op, State& state, Factor factor) {
    const Site pool = op->site;
    if (state[layout_.waiting(pool)] == 0) return true;
    Site tail = no_site;
    fragments_.for_each_into(state, pool, true,
                             [&](Site site, unsigned /*count*/) { tail = site; });
    if (tail == no_site) return false;
    fragments_.detach(state, tail, pool, true);
    fragments_.for_each_into(state, pool, false, [&](Site head, unsigned count) {
      State paired = state;
      Factor paired_factor = factor * Factor{script_.unit, count};
      fragments_.detach(paired, head, pool, false);
      const Joined joined = fragments_.place(paired, tail, head, paired_factor);
      go_on(op, paired, joined, paired_factor);
    });
    return false;
  }

  const Script& script_;
  const Layout& layout_;
  Fragments<width> fragments_;
  Outlet<width>& outlet_;
  std::map<std::array<unsigned, 3>, OwnedSeries> ways_to_absorb_;

  const Op* past_last_ = nullptr;
  Series ways_{};
};
// NOLINTEND(misc-no-recursion)

}  // namespace stpaths
