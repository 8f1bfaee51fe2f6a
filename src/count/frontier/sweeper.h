// One thread of a sweep: takes a bucket through some passes, and deals the result into new buckets.
#pragma once

#include "count/frontier/bucket.h"
#include "count/frontier/outlet.h"
#include "count/frontier/stage.h"
#include "count/frontier/stepper.h"

namespace stpaths {

template <std::size_t width>
struct Sweeper {
  Sweeper(const Script& shared, const Budget& budget)
      : script(shared),
        meter(budget),
        table(script.ring, arena),
        next_table(script.ring, arena),
        outlet(script, meter),
        completion(script, meter),
        stepper(script, completion, meter) {}

  // With the one state that has no fragments.
  void start() { table.add({}, script.ring.convert({0, 1}).view(), 1); }

  // The bucket must last until the table is unloaded.
  void load(const Bucket& bucket) {
    meter.spend(bucket.size * 3);
    bucket.lend_to(table, script.ring);
  }

  void apply(std::size_t pass) {
    next_table.reset(table.size() + table.size() / 2);
    completion.follow(pass);
    stepper.for_each_draft(
        script.program.passes[pass], table,
        [&](const Draft<width>& draft, Series ways) {
          outlet.put(next_table, draft.state, ways, draft.factor, draft.room);
        },
        [&](const Draft<width>& draft, Series ways) { outlet.count(ways, draft.factor); });
    std::swap(table, next_table);
  }

  // With `sifting`, the states that a tour shows to be too long are left out.
  void unload(const Stage& next, bool sifting) {
    buckets.resize(next.bucket_count);
    for (std::uint32_t number = 0; number < table.size(); ++number) {
      const State<width> state = table.state(number);
      const Series ways = table.series(number);
      meter.spend(4 + ways.count * script.ring.words() / 4);
      if (sifting && !completion.is_possible(state, ways.shortest)) continue;
      buckets[hash_at(next.untouched, state) & (buckets.size() - 1)].append(state, ways,
                                                                            script.ring);
    }
    table.reset(0);
    arena.reset();
  }

  // Of what no pass can change without touching these sites. Where an end's fragment leads can.
  [[nodiscard]] Word hash_at(Mask sites, const State<width>& state) const {
    const Layout& layout = script.layout;
    const Fragments<width> fragments(script);
    Word hash =
        mixed(mixed(fragments.end_slots(state) & sites) + (fragments.used_slots(state) & sites));
    for (Mask pools = sites & ~layout.slots(); pools != 0;) {
      const Site pool = take_lowest(pools);
      hash = mixed(hash + Word{state[layout.waiting(pool)]} * 256 + state[layout.spare(pool)]);
    }
    return mixed(hash) >> 40;
  }

  const Script& script;
  Meter meter;
  Arena arena;
  Table<width> table;
  Table<width> next_table;
  Outlet<width> outlet;
  Completion<width> completion;
  Stepper<width> stepper;
  OwnedSeries product;
  std::vector<Bucket> buckets;  // Its share of the next layer.
};

}  // namespace stpaths
