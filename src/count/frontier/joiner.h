// Joins two tables that have no link in common: each state of one with each that fits in the other.
#pragma once

#include <algorithm>
#include <tuple>

#include "count/frontier/sweeper.h"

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
      if (groups_.empty() || groups_.back().footprint != footprint) {
        groups_.push_back({footprint, shortest});
      }
      groups_.back().members.push_back(number);
    }
    std::ranges::stable_sort(groups_, {}, &Group::shortest);
  }

  // Into the sweeper's table.
  void join(const State& state, Series ways, Sweeper<width>& sweeper) const {
    const Footprint own = footprint_of(state);
    sweeper.meter.spend(4 + groups_.size() / 4);
    for (const Group& group : groups_) {
      if (ways.shortest + group.shortest > script_.longest) break;
      const auto [used, ends, stops] = group.footprint;
      if ((own.used & used) != (own.ends & ends) || !script_.allows_stops(own.stops + stops)) {
        continue;
      }
      State base = state;
      base[script_.layout.stops()] += stops;
      const std::int64_t room = sweeper.completion.room(own.ends ^ ends, base);
      for (Mask full = used & ~ends; full != 0;) base[take_lowest(full)] = mark::full;
      sweeper.meter.spend(4);
      for (const std::uint32_t number : group.members) {
        const Series other_ways = table_.series(number);
        if (ways.shortest + other_ways.shortest > room) break;
        sweeper.meter.spend(8 + ways.count * other_ways.count * script_.ring.words() / 4);
        State joined = base;
        const Joined outcome = add_fragments(joined, table_.state(number), ends);
        if (outcome == Joined::impossible) continue;
        const Series both =
            script_.ring.multiply(ways, other_ways, static_cast<Length>(room), sweeper.product);
        if (outcome == Joined::open) sweeper.table.add(joined, both, 1);
        if (outcome == Joined::complete && pass_.may_complete) sweeper.outlet.count(both, {});
      }
    }
  }

 private:
  struct Footprint {
    Mask used;
    Mask ends;
    std::uint8_t stops;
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

  Joined add_fragments(State& state, const State& other, Mask ends) const {
    Factor unchanged;
    Joined outcome = Joined::open;
    while (ends != 0) {
      if (outcome != Joined::open) return Joined::impossible;
      const Site slot = take_lowest(ends);
      const Site other_end = mark::other_end(other[slot]);
      ends &= ~bit(other_end);
      const bool is_head = (other[slot] & mark::head) != 0;
      const Site from = is_head ? other_end : slot;
      const Site to = is_head ? slot : other_end;
      if (other_end == script_.layout.terminal()) {
        outcome = fragments_.stop(state, slot, !is_head);
      } else if (fragments_.can_link(state, from, to)) {
        outcome = fragments_.link(state, from, to, unchanged);
      } else {
        return Joined::impossible;
      }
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
