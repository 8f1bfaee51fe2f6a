// The ops that close a pool, by counting the ways to use its clique's edges.
#pragma once

#include <map>

#include "count/frontier/drafts.h"

namespace stpaths {

template <std::size_t width>
class PoolCloser {
 public:
  using State = stpaths::State<width>;
  using Draft = stpaths::Draft<width>;

  PoolCloser(const Script& script, Drafts<width>& drafts)
      : script_(script), layout_(script.layout), fragments_(script), drafts_(drafts) {}

  // Any start is chosen before any finish. Without direction the two are not told apart, so a pair
  // of them would be chosen in both orders.
  void stop_in_pool(const Op& op) {
    const std::size_t count = drafts_.size();
    if (script_.directed) {
      stop_at_members(op, count, false, 1);
      stop_at_members(op, drafts_.size(), true, 1);
    } else {
      stop_at_members(op, count, false, 1);
      stop_at_members(op, count, false, 2);
    }
  }

  void absorb(const Op& op) {
    const Site pool = op.site;
    drafts_.filter([&](Draft& draft) {
      State& state = draft.state;
      const unsigned inner = std::exchange(state[layout_.fragments(pool, pool)], 0);
      const unsigned outer_ends = state[layout_.waiting(pool)] - 2 * inner;
      if (outer_ends % 2 != 0) return false;
      draft.factor.series = &ways_to_absorb({outer_ends / 2, inner, spare_members(op, state)});
      state[layout_.spare(pool)] = 0;
      state[layout_.waiting(pool)] = static_cast<std::uint8_t>(outer_ends);
      return !draft.factor.series->empty();
    });
  }

  // Any one end must be paired with some other, so fixing the first counts each pairing once.
  void pair_up(const Op& op) {
    const Site pool = op.site;
    const std::size_t count = drafts_.size();
    for (std::size_t index = 0; index < count; ++index) {
      Draft draft = drafts_[index];
      if (draft.state[layout_.waiting(pool)] == 0) drafts_.add(op, draft, Joined::open);
      Site tail = no_site;
      fragments_.for_each_into(draft.state, pool, true,
                               [&](Site site, unsigned /*count*/) { tail = site; });
      if (tail == no_site) continue;
      fragments_.detach(draft.state, tail, pool, true);
      fragments_.for_each_into(draft.state, pool, false, [&](Site head, unsigned heads) {
        Draft paired = draft;
        paired.factor *= {.length = script_.unit, .times = heads};
        fragments_.detach(paired.state, head, pool, false);
        drafts_.add(op, paired, fragments_.place(paired.state, tail, head, paired.factor));
      });
    }
    drafts_.drop_first(count);
  }

 private:
  // The counter wraps below 0 when a member without links is taken.
  [[nodiscard]] unsigned spare_members(const Op& op, const State& state) const {
    return (state[layout_.spare(op.site)] + op.unlinked) & 0xff;
  }

  void stop_at_members(const Op& op, std::size_t count, bool finishes, std::uint8_t members) {
    const Site pool = op.site;
    const Site terminal = layout_.terminal();
    const auto stops = static_cast<std::uint8_t>(finishes ? Layout::a_finish : members);
    const auto fits = [&](const State& state) {
      return spare_members(op, state) >= members &&
             script_.allows_stops(state[layout_.stops()] + stops);
    };
    drafts_.branch(op, count, fits, [&](Draft& draft) {
      State& state = draft.state;
      const std::int64_t spare = spare_members(op, state);
      draft.factor.times *= members == 1 ? spare : spare * (spare - 1) / 2;
      state[layout_.stops()] += stops;
      state[layout_.spare(pool)] -= members;
      state[layout_.waiting(pool)] += members;
      state[finishes ? layout_.fragments(pool, terminal) : layout_.fragments(terminal, pool)] +=
          members;
      return Joined::open;
    });
  }

  // The ways to put the fragments that lie wholly in a clique, and any of its spare members, into
  // the gaps that its edges must bridge. Each that goes in adds an edge, and a place for the next.
  const OwnedSeries& ways_to_absorb(std::array<unsigned, 3> key) {
    const auto [known, is_new] = ways_to_absorb_.try_emplace(key);
    if (!is_new) return known->second;
    const auto [gaps, inner, spare] = key;
    Count ways = 1;
    for (unsigned placed = 0; placed < inner; ++placed) ways *= gaps + placed;
    ByLength sum;
    for (unsigned chosen = 0; chosen <= spare; ++chosen) {
      sum.add((inner + chosen) * script_.unit, ways);
      ways = ways * (gaps + inner + chosen) * (spare - chosen) / (chosen + 1);
    }
    return known->second = script_.ring.convert(sum);
  }

  const Script& script_;
  const Layout& layout_;
  Fragments<width> fragments_;
  Drafts<width>& drafts_;
  std::map<std::array<unsigned, 3>, OwnedSeries> ways_to_absorb_;
};

}  // namespace stpaths
