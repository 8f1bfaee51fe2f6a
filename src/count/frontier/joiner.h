// Joins two tables that have no link in common: each state of one with each that fits in the other.
#pragma once

#include <algorithm>
#include <tuple>

#include "count/frontier/outlet.h"

namespace stpaths {

// One of the two tables, in groups of states that fit the same states of the other.
template <std::size_t width>
class Joiner {
 public:
  using State = stpaths::State<width>;

  Joiner(const Script& script, const Pass& pass, const Table<width>& table, Meter& meter)
      : script_(script), pass_(pass), table_(table), fragments_(script) {
    std::vector<std::tuple<Footprint, Length, std::uint32_t>> sorted;
    for (std::uint32_t number = 0; number < table.size(); ++number) {
      meter.spend(32);
      sorted.emplace_back(footprint_of(table.state(number)), table.series(number).shortest, number);
    }
    std::ranges::sort(sorted);
    for (const auto& [footprint, shortest, number] : sorted) {
      if (groups_.empty() || groups_.back().footprint != footprint)
        groups_.push_back({footprint, shortest});
      groups_.back().members.push_back(number);
    }
    std::ranges::stable_sort(groups_, {}, &Group::shortest);
  }

  void join(const State& state, Series ways, Outlet<width>& outlet, OwnedSeries& product,
            Meter& meter) const {
    const Footprint own = footprint_of(state);
    meter.spend(4 + groups_.size() / 4);
    for (const Group& group : groups_) {
      if (ways.shortest + group.shortest > script_.longest) break;
      if (!fit(own, group.footprint)) continue;
      State base = state;
      base.add(script_.layout.stops(), static_cast<int>(group.footprint.stops));
      const std::int64_t room = outlet.room(own.ends ^ group.footprint.ends, base);
      for (Mask full = group.footprint.used & ~group.footprint.ends; full != 0;) {
        base.set(take_lowest(full), mark::full);
      }
      meter.spend(4);
      for (const std::uint32_t number : group.members) {
        const Series other_ways = table_.series(number);
        if (ways.shortest + other_ways.shortest > room) break;
        meter.spend(4 + ways.count * other_ways.count * script_.ring.words() / 4);
        State joined = base;
        const Joined outcome = add_fragments(joined, table_.state(number), group.footprint.ends);
        if (outcome == Joined::impossible) continue;
        const Series both =
            script_.ring.multiply(ways, other_ways, static_cast<Length>(room), product);
        if (outcome == Joined::open) outlet.keep(joined, both, {}, room);
        if (outcome == Joined::complete && pass_.may_complete) outlet.count(both, {});
      }
    }
  }

 private:
  struct Footprint {
    Mask used;
    Mask ends;
    unsigned stops;
    friend auto operator<=>(const Footprint&, const Footprint&) = default;
  };

  struct Group {
    Footprint footprint;
    Length shortest;
    std::vector<std::uint32_t> members{};  // The shortest first.
  };

  [[nodiscard]] Footprint footprint_of(const State& state) const {
    return {fragments_.used_slots(state), fragments_.end_slots(state),
            state[script_.layout.stops()]};
  }

  [[nodiscard]] bool fit(const Footprint& first, const Footprint& second) const {
    if ((first.used & second.used) != (first.ends & second.ends)) return false;
    const unsigned stops = first.stops + second.stops;
    return script_.directed ? (stops & ~0x11U) == 0 : stops <= 2;
  }

  Joined add_fragments(State& state, const State& other, Mask ends) const {
    Factor unchanged;
    Joined outcome = Joined::open;
    while (ends != 0) {
      if (outcome != Joined::open) return Joined::impossible;
      const Site slot = take_lowest(ends);
      const Site other_end = mark::other_end(other[slot]);
      ends &= ~bit(other_end);
      const bool is_head = (other[slot] & mark::head) != 0;
      outcome = fragments_.connect(state, is_head ? other_end : slot, is_head ? slot : other_end,
                                   unchanged);
    }
    return outcome;
  }

  const Script& script_;
  const Pass& pass_;
  const Table<width>& table_;
  Fragments<width> fragments_;
  std::vector<Group> groups_;
};

}  // namespace stpaths
