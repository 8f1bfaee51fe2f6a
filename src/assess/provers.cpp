#include "assess/provers.h"

#include "bound/ceiling.h"
#include "bound/length_sweep.h"
#include "bound/order_search.h"
#include "count/counter.h"
#include "count/frontier/beam.h"
#include "count/race.h"

namespace stpaths {
namespace {

double size_of(const Task& task) { return static_cast<double>(task.graph.edge_count()); }

class CountingProver final : public Prover {
 public:
  explicit CountingProver(const Task& task) : task_(task) {}

  Work advance(Work spent, Tally& tally) override {
    if (!counter_) counter_.emplace(task_);
    Work work = 0;
    while (!counter_->finished() && work < std::min<Work>(next_allowance(spent), 1 << 23)) {
      work += counter_->advance(1 << 23);
    }
    tally.begin("exact counting");
    const Count paths = counter_->paths().total();
    counter_->finished() ? tally.settle(paths) : void(tally.raise(paths));
    within_reach_ = counter_->forecast() < std::max(0x1p31, 256 * static_cast<double>(spent));
    return work;
  }

  [[nodiscard]] double share() const override { return within_reach_ ? 4 : 0.125; }

  // Without direction, only a small graph is likely to be counted at once.
  [[nodiscard]] double next_step() const override {
    return counter_ ? counter_->next_step() : size_of(task_) * (task_.graph.directed() ? 4 : 1000);
  }

 private:
  const Task& task_;
  std::optional<Counter> counter_;
  bool within_reach_ = true;
};

// Serves only tasks without a maximum length. Under a minimum, it takes away the most paths that
// can be too short.
class OrderProver final : public Prover {
 public:
  explicit OrderProver(const ReducedTask& task) : task_(task), meter_(task.budget) {}

  Work advance(Work spent, Tally& tally) override {
    if (!search_) {
      search_.emplace(task_.instance(), task_.seed, meter_);
      if (task_.min_length > 0)
        too_short_ = path_ceiling(task_.graph, task_.ends, task_.min_length - 1, 0, meter_);
    }
    search_->improve(RoundedDown::ceiling(tally.threshold() + too_short_));
    tally.begin("a search for a good order");
    tally.raise(search_->lower().to_count() - too_short_);
    return meter_.spent() - spent;
  }

  [[nodiscard]] double share() const override { return search_ && search_->stagnates() ? 0.03 : 1; }
  [[nodiscard]] double next_step() const override { return 8 * size_of(task_); }

 private:
  const ReducedTask& task_;
  Meter meter_;
  std::optional<OrderSearch> search_;
  Count too_short_ = 0;
};

class LengthProver final : public Prover {
 public:
  explicit LengthProver(const ReducedTask& task) : task_(task), meter_(task.budget) {}

  Work advance(Work spent, Tally& tally) override {
    if (!sweep_) sweep_.emplace(task_.instance(), task_.min_length, task_.longest(), meter_);
    sweep_->improve();
    tally.begin("the orientation bound");
    tally.raise(sweep_->lower().to_count());
    return meter_.spent() - spent;
  }

  [[nodiscard]] double share() const override { return sweep_ && sweep_->exhausted() ? 0 : 4; }
  [[nodiscard]] double next_step() const override { return static_cast<double>(meter_.spent()); }

 private:
  const ReducedTask& task_;
  Meter meter_;
  std::optional<LengthSweep> sweep_;
};

class BeamProver final : public Prover {
 public:
  explicit BeamProver(const Task& task) : task_(task), meter_(task.budget) {}

  Work advance(Work spent, Tally& tally) override {
    if (!beam_) beam_.emplace(with_counters(task_), meter_);
    const Count paths = beam_->search(states_).total(task_.min_length);
    leads_ = paths > tally.lower();
    states_ *= 3;
    tally.begin("frontier search with its heaviest states");
    tally.raise(paths);
    return meter_.spent() - spent;
  }

  [[nodiscard]] double share() const override {
    constexpr std::size_t most_states = 1 << 24;
    if (states_ > most_states) return 0;
    return leads_ ? 2 : 0.5;
  }

  [[nodiscard]] double next_step() const override { return Beam::work_for(task_.graph, states_); }

 private:
  const Task& task_;
  Meter meter_;
  std::optional<Beam> beam_;
  std::size_t states_ = 64;
  bool leads_ = false;
};

}  // namespace

std::unique_ptr<Prover> prove_by_counting(const ReducedTask& task) {
  return std::make_unique<CountingProver>(task);
}
std::unique_ptr<Prover> prove_by_orders(const ReducedTask& task) {
  return std::make_unique<OrderProver>(task);
}
std::unique_ptr<Prover> prove_by_lengths(const ReducedTask& task) {
  return std::make_unique<LengthProver>(task);
}
std::unique_ptr<Prover> prove_by_beam(const ReducedTask& task) {
  return std::make_unique<BeamProver>(task);
}

}  // namespace stpaths
