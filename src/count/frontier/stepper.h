// Applies the ops of a pass to a table, a batch of states at a time. No table is consulted between
// ops, so one that leaves no choice costs next to nothing: the unit propagation of frontier search.
#pragma once

#include "count/frontier/completion.h"
#include "count/frontier/pool_closer.h"

namespace stpaths {

template <std::size_t width>
class Stepper {
 public:
  using State = stpaths::State<width>;
  using Draft = stpaths::Draft<width>;

  Stepper(const Script& script, Completion<width>& completion, Meter& meter)
      : script_(script),
        fragments_(script),
        completion_(completion),
        meter_(meter),
        drafts_(meter),
        pool_closer_(script, drafts_) {}

  // Calls open(draft, ways) or whole(draft, ways) for each outcome, with the ways to its origin.
  template <class Open, class Whole>
  void for_each_draft(const Pass& pass, const Table<width>& table, const Open& open,
                      const Whole& whole) {
    constexpr std::uint32_t batch = 96;
    for (std::uint32_t first = 0; first < table.size(); first += batch) {
      drafts_.load(table, first, std::min(batch, table.size() - first));
      for (unsigned place = 0; place < pass.ops.size(); ++place) apply(pass.ops[place], place);
      if (!script_.gaps.empty()) drop_the_long();
      std::size_t terms = 0;
      for (std::size_t index = 0; index < drafts_.size(); ++index) {
        const Series ways = drafts_.ways_to(drafts_[index]);
        terms += ways.count;
        open(drafts_[index], ways);
      }
      for (const Draft& draft : drafts_.whole()) whole(draft, drafts_.ways_to(draft));
      meter_.spend(16 + drafts_.size() * (4 + width / 4) + terms * script_.ring.words() / 8);
    }
  }

 private:
  void apply(const Op& op, unsigned place) {
    const Site site = op.site;
    switch (op.kind) {
      case Op::Kind::link:
        return link(op, place);
      case Op::Kind::start:
      case Op::Kind::finish:
        return stop(op);
      case Op::Kind::seal:
        return drafts_.change_each(
            [site](Draft& draft) { draft.state[site] |= draft.state[site] == mark::unused; });
      case Op::Kind::leave:
        return leave(op);
      case Op::Kind::stop_in_pool:
        return pool_closer_.stop_in_pool(op);
      case Op::Kind::absorb:
        return pool_closer_.absorb(op);
      case Op::Kind::pair_up:
        return pool_closer_.pair_up(op);
    }
  }

  void link(const Op& op, unsigned place) {
    const std::size_t count = drafts_.size();
    const auto take = [&, fragments = fragments_](Site from, Site to, Factor weight) {
      if (weight.times == 0) return;
      weight.ops_taken = static_cast<std::uint32_t>(bit(place % mask_size));
      drafts_.branch(
          op, count, [=](const State& state) { return fragments.can_link(state, from, to); },
          [=](Draft& draft) {
            return fragments.link(draft.state, from, to, draft.factor *= weight);
          });
    };
    take(op.site, op.other, script_.factors[op.forward]);
    if (script_.directed) take(op.other, op.site, script_.factors[op.backward]);
    if (!op.may_skip) drafts_.drop_first(count);
  }

  void stop(const Op& op) {
    const std::size_t count = drafts_.size();
    drafts_.branch(
        op, count, [](const State& /*state*/) { return true; },
        [&](Draft& draft) {
          return fragments_.stop(draft.state, op.site, op.kind == Op::Kind::finish);
        });
    drafts_.drop_first(count);
  }

  void leave(const Op& op) {
    const Site slot = op.site;
    const std::size_t count = drafts_.size();
    const Layout& layout = script_.layout;
    if (op.other != no_site) {
      const unsigned spare = layout.spare(op.other);
      drafts_.change_each(
          [=](Draft& draft) { draft.state[spare] += draft.state[slot] == mark::unused; });
      move_ends(op, count, op.other, layout.waiting(op.other), 1);
    }
    if (script_.all_pairs) {
      move_ends(op, count, layout.terminal(), layout.stops(), Layout::a_finish);
    }
    drafts_.filter([slot](Draft& draft) {
      return std::exchange(draft.state[slot], mark::unused) <= mark::full;
    });
  }

  // Moves an end from the slot that leaves to an anchor, whose counter goes up by 1 for a tail.
  void move_ends(const Op& op, std::size_t count, Site anchor, unsigned counter,
                 std::uint8_t for_a_head) {
    const Site slot = op.site;
    const auto raised = [=](const State& state) {
      return static_cast<std::uint8_t>(state[counter] +
                                       (state[slot] >= mark::head ? for_a_head : 1));
    };
    const bool takes_any = anchor != script_.layout.terminal();
    const auto fits = [=, this](const State& state) {
      return (unsigned{state[slot] > mark::full} &
              unsigned{takes_any || script_.allows_stops(raised(state))}) != 0;
    };
    drafts_.branch(op, count, fits, [=, fragments = fragments_](Draft& draft) {
      draft.state[counter] = raised(draft.state);
      const unsigned end = std::exchange(draft.state[slot], mark::full);
      const Site other = mark::other_end(end);
      return fragments.place(draft.state, end >= mark::head ? other : anchor,
                             end >= mark::head ? anchor : other, draft.factor);
    });
  }

  void drop_the_long() {
    meter_.spend(drafts_.size());
    drafts_.filter([&](Draft& draft) {
      const std::int64_t room = completion_.room(fragments_.end_slots(draft.state), draft.state);
      draft.room = static_cast<Length>(room);
      return drafts_.ways_to(draft).shortest + draft.factor.length <= room;
    });
  }

  const Script& script_;
  Fragments<width> fragments_;
  Completion<width>& completion_;
  Meter& meter_;
  Drafts<width> drafts_;
  PoolCloser<width> pool_closer_;
};

}  // namespace stpaths
