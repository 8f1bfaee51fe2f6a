#include "count/race.h"

#include <algorithm>
#include <cmath>

#include "bound/ceiling.h"
#include "exact/backtrack/backtrack.h"
#include "exact/condensation/condensation.h"
#include "exact/frontier/frontier.h"
#include "exact/meet_in_the_middle/meet_in_the_middle.h"

namespace stpaths {
namespace {

constexpr double smallest_share = 1.0 / 256;

class Race final : public Engine {
 public:
  Race(std::vector<std::unique_ptr<Engine>> engines, bool must_repeat) : must_repeat_(must_repeat) {
    for (auto& engine : engines) runners_.push_back({std::move(engine)});
  }

  [[nodiscard]] std::string name() const override { return leader().engine->name(); }
  [[nodiscard]] bool finished() const override { return runners_.front().engine->finished(); }
  [[nodiscard]] double forecast() const override { return leader().forecast; }
  [[nodiscard]] double next_step() const override {
    return runners_[whose_turn()].engine->next_step();
  }

  [[nodiscard]] std::unique_ptr<Engine> part(Shard shard) const override {
    return leader().engine->part(shard);
  }

  [[nodiscard]] LengthPolynomial paths() const override {
    LengthPolynomial most;
    for (const Runner& runner : runners_) {
      LengthPolynomial found = runner.engine->paths();
      if (found.total() > most.total()) most = std::move(found);
    }
    return most;
  }

  Work advance(Work allowance) override {
    const std::size_t turn = whose_turn();
    try {
      return run(turn, allowance);
    } catch (const Unfit&) {
      if (retire(turn)) return 1;
      if (!lacked_memory_) throw;
      throw std::bad_alloc();
    } catch (const std::bad_alloc&) {
      lacked_memory_ = true;
      if (must_repeat_ || !(retry_alone(turn) || retire(turn))) throw;
    }
    return 1;
  }

 private:
  struct Runner {
    std::unique_ptr<Engine> engine;
    Work spent = 0;
    double forecast = std::numeric_limits<double>::max();
  };

  [[nodiscard]] const Runner& leader() const {
    return *std::ranges::min_element(runners_, {}, &Runner::forecast);
  }

  [[nodiscard]] std::size_t whose_turn() const {
    const double best = leader().forecast;
    const auto due_at = [&](const Runner& runner) {
      // A guess is needed before it can be held against a runner.
      const double share = runner.spent == 0 ? 1 : std::sqrt(best / runner.forecast);
      const auto step = static_cast<double>(next_allowance(runner.spent));
      return (static_cast<double>(runner.spent) + std::max(step, runner.engine->next_step())) /
             (&runner == &leader() ? 1 : std::max(share / 2, smallest_share));
    };
    return static_cast<std::size_t>(std::ranges::min_element(runners_, {}, due_at) -
                                    runners_.begin());
  }

  Work run(std::size_t turn, Work allowance) {
    Runner& runner = runners_[turn];
    const Work work = 1 + runner.engine->advance(std::min(allowance, next_allowance(runner.spent)));
    runner.spent += work;
    // An engine that has long been nearly done is not believed for ever.
    runner.forecast = runner.engine->forecast() + static_cast<double>(runner.spent) / 4;
    if (runner.engine->finished()) {
      std::swap(runner, runners_.front());
      runners_.resize(1);
    }
    return work;
  }

  // One that ran out of memory in company starts again alone: at once if it leads, or else when the
  // others have failed.
  bool retry_alone(std::size_t turn) {
    if (runners_.size() == 1) return false;
    const bool leads = &runners_[turn] == &leader();
    std::swap(runners_[turn], leads ? runners_.front() : runners_.back());
    for (const std::size_t staying = leads ? 1 : runners_.size() - 1; runners_.size() > staying;
         runners_.pop_back()) {
      waiting_.push_back({runners_.back().engine->part({})});
    }
    if (leads) runners_.front() = {runners_.front().engine->part({})};
    return true;
  }

  // False if no other is left.
  bool retire(std::size_t turn) {
    if (runners_.size() == 1 && waiting_.empty()) return false;
    runners_.erase(runners_.begin() + static_cast<std::ptrdiff_t>(turn));
    if (runners_.empty()) runners_.swap(waiting_);
    return true;
  }

  bool must_repeat_;
  bool lacked_memory_ = false;
  std::vector<Runner> runners_;
  std::vector<Runner> waiting_;
};

}  // namespace

Work next_allowance(Work spent) { return std::clamp<Work>(spent / 4, 1 << 13, largest_allowance); }

SizedTask with_counters(Task task) {
  Meter meter(task.budget);
  const Count ceiling = path_ceiling(task.graph, task.ends, task.longest(), ~Word{0}, meter);
  task.by_length = task.by_length || task.min_length > 0;
  return {task, WrappingIntegers(mpz_sizeinbase(ceiling.get_mpz_t(), 2))};
}

std::unique_ptr<Engine> make_race(const Task& task) {
  const SizedTask sized = with_counters(task);
  const auto allows = [&](CountAlgorithm algorithm) {
    return task.algorithm == algorithm || task.algorithm == CountAlgorithm::automatic;
  };

  std::vector<std::unique_ptr<Engine>> engines;
  if (task.algorithm == CountAlgorithm::automatic && task.graph.directed() &&
      task.components_around < 2) {
    engines.push_back(make_condensation(sized));
  }
  if (allows(CountAlgorithm::backtrack)) engines.push_back(make_backtrack(sized));
  if (allows(CountAlgorithm::meet_in_the_middle)) engines.push_back(make_meet_in_the_middle(sized));
  if (allows(CountAlgorithm::frontier)) {
    engines.push_back(make_frontier(sized, DecompositionKind::path));
    if (task.prune) engines.push_back(make_frontier(sized, DecompositionKind::path_with_cliques));
  }
  if (allows(CountAlgorithm::tree_frontier)) {
    engines.push_back(make_frontier(sized, DecompositionKind::tree));
  }
  return std::make_unique<Race>(std::move(engines), task.must_repeat);
}

}  // namespace stpaths
