// Where a pass puts what it makes: open states into the next table, unless they can no longer be
// completed within the limit, and whole paths into the count.
#pragma once

#include <map>

#include "count/frontier/fragments.h"
#include "count/frontier/matching.h"
#include "count/frontier/table.h"

namespace stpaths {

template <std::size_t width>
class Outlet {
 public:
  using State = stpaths::State<width>;

  Outlet(const Script& script, Meter& meter)
      : script_(script),
        ring_(script.ring),
        fragments_(script),
        meter_(meter),
        whole_paths_(ring_) {}

  void aim_at(Table<width>& table, std::size_t pass) {
    table_ = &table;
    unstarted_ = script_.program.passes[pass].unstarted;
    if (script_.gaps.empty()) return;
    matchings_ = &matchings_by_pass_.try_emplace(pass, script_.gaps[pass]).first->second;
  }

  void forget_passes() { matchings_by_pass_.clear(); }

  // How long the fragments may be in all, if their ends are at these slots. Negative: not at all.
  [[nodiscard]] std::int64_t room(Mask end_slots, const State& state) {
    if (matchings_ == nullptr) return script_.longest;
    const Layout& layout = script_.layout;
    Mask ends = end_slots ^ unstarted_;
    Length half_edges = 0;
    // The ends in one pool pair up among themselves, but for an odd one.
    for (Site pool = layout.terminal() + 1; pool < layout.site_count(); ++pool) {
      const unsigned waiting = state[layout.waiting(pool)];
      half_edges += waiting;
      ends |= Mask{waiting % 2} << pool;
    }
    const unsigned stops = state[layout.stops()];
    half_edges +=
        matchings_->cheapest(ends, script_.all_pairs ? 2 - stops % 16 - stops / 16 : 0, meter_);
    return std::int64_t{script_.longest} - (half_edges + 1) / 2;
  }

  void keep(const State& state, Series ways, Factor factor) {
    put(*table_, state, ways, factor, room(fragments_.end_slots(state), state));
  }

  void keep(const State& state, Series ways, Factor factor, std::int64_t known_room) {
    put(*table_, state, ways, factor, known_room);
  }

  void count(Series ways, Factor factor) {
    // Among all pairs lengths of both parities occur, but then the stride is 1.
    put(whole_paths_, {}, ways, factor, script_.longest);
  }

  void add_whole_paths(Table<width>& sum) const {
    if (whole_paths_.size() > 0) sum.add({}, whole_paths_.series(0), 1);
  }

 private:
  void put(Table<width>& table, const State& state, Series ways, Factor factor, std::int64_t room) {
    ways.shortest += factor.length;
    meter_.spend(2);
    if (ways.shortest + (factor.series != nullptr ? factor.series->view().shortest : 0) > room)
      return;
    const auto limit = static_cast<Length>(room);
    if (factor.series != nullptr) {
      meter_.spend(4 + ways.count * factor.series->view().count * ring_.words() / 4);
      ways = ring_.multiply(factor.series->view(), ways, limit, product_);
    }
    ways = ring_.up_to(ways, limit);
    meter_.spend(3 + (width + ways.count * ring_.words()) / 8);
    table.add(state, ways, factor.times);
  }

  const Script& script_;
  SeriesRing ring_;
  Fragments<width> fragments_;
  Meter& meter_;
  Table<width> whole_paths_;
  OwnedSeries product_;
  std::map<std::size_t, Matchings> matchings_by_pass_;

  Table<width>* table_ = nullptr;
  Matchings* matchings_ = nullptr;
  Mask unstarted_ = 0;
};

}  // namespace stpaths
