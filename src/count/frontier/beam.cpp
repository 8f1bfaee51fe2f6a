#include "count/frontier/beam.h"

#include "count/frontier/plain_plan.h"
#include "count/frontier/size_model.h"
#include "count/frontier/sweeper.h"

namespace stpaths {
namespace {

// As a size. Under a limit, each edge that is still to be spent will bring more paths.
int promise_of(Series ways, const Script& script) {
  const std::size_t words = script.ring.words();
  const int per_edge = script.gaps.empty() ? 0 : 2 * size_of_a_bit / 3;
  int best = std::numeric_limits<int>::min();
  for (Length term = 0; term < ways.count; ++term) {
    const Word* const number = ways.terms + term * words;
    std::size_t top = words - 1;
    while (top > 0 && number[top] == 0) --top;
    const int size = static_cast<int>(64 * top) * size_of_a_bit + size_for(number[top]);
    best = std::max(best, size - per_edge * static_cast<int>(script.ring.length_of(ways, term)));
  }
  return best;
}

Bucket heaviest(const Table<plain_width>& table, std::size_t states, const Script& script) {
  std::vector<std::pair<int, std::uint32_t>> ranked;
  for (std::uint32_t number = 0; number < table.size(); ++number) {
    ranked.emplace_back(-promise_of(table.series(number), script), number);
  }
  if (ranked.size() > states) {
    std::ranges::nth_element(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(states));
    ranked.resize(states);
  }
  Bucket bucket;
  for (const auto& [rank, number] : ranked)
    bucket.append(table.state(number), table.series(number), script.ring);
  return bucket;
}

}  // namespace

Beam::Beam(SizedTask task, Meter& meter)
    : task_(std::move(task)),
      meter_(meter),
      outline_(task_, false, meter),
      planner_(make_path_planner(outline_, task_.seed, meter)) {
  planner_->propose(0);
}

ByLength Beam::search(std::size_t states) {
  const auto effort = static_cast<Work>(work_for(task_.graph, states) / 8);
  const Script script = plan_plainly(task_, outline_, *planner_, effort, meter_);
  Sweeper<plain_width> sweeper(script, task_.budget);
  sweeper.start();
  Bucket kept;
  for (std::size_t pass = 0; pass < script.program.passes.size(); ++pass) {
    sweeper.apply(pass);
    if (sweeper.table.size() < states + states / 2 && pass % 8 != 0) continue;
    sweeper.meter.spend(sweeper.table.size() * (4 + script.ring.words() / 2));
    kept = heaviest(sweeper.table, states, script);
    sweeper.arena.reset();
    sweeper.load(kept);
  }
  meter_.spend(sweeper.meter.spent());
  return sweeper.outlet.whole_paths();
}

}  // namespace stpaths
