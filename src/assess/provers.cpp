#include "assess/provers.h"

#include "bound/length_sweep.h"
#include "bound/order_bound.h"
#include "count/counter.h"
#include "count/pieces.h"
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
    tally.raise(paths);
    if (counter_->finished()) tally.settle(paths);
    const double times_as_long =
        counter_->forecast() / static_cast<double>(spent + work + (1 << 22));
    share_ = times_as_long < 8 ? 4 : times_as_long < 512 ? 1 : 0.125;
    return work;
  }

  [[nodiscard]] double share() const override { return share_; }

  // Without direction, a large graph is seldom counted at once, and the attempt takes long to set
  // up.
  [[nodiscard]] double next_step() const override {
    if (counter_) return counter_->next_step();
    return size_of(task_) *
           (task_.graph.directed() ? 4 : std::clamp(size_of(task_) / 64, 4.0, 1000.0));
  }

 private:
  const Task& task_;
  std::optional<Counter> counter_;
  double share_ = 4;
};

class OrderProver final : public Prover {
 public:
  explicit OrderProver(const ReducedTask& task) : task_(task), meter_(task.budget) {}

  Work advance(Work spent, Tally& tally) override {
    if (!search_) {
      search_.emplace(task_.instance(), task_.min_length, task_.longest(), task_.seed, meter_);
    }
    search_->improve(tally.threshold());
    tally.begin("a search for a good order");
    tally.raise(search_->lower());
    meter_.spend(256);
    return meter_.spent() - spent;
  }

  [[nodiscard]] double share() const override { return search_ && search_->stagnates() ? 0.03 : 1; }
  [[nodiscard]] double next_step() const override { return 8 * size_of(task_); }

 private:
  const ReducedTask& task_;
  Meter meter_;
  std::optional<OrderBound> search_;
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

class PieceProver final : public Prover {
 public:
  explicit PieceProver(const Task& task) : task_(task), meter_(task.budget) {}

  Work advance(Work spent, Tally& tally) override {
    if (!pieces_) pieces_.emplace(task_, meter_);
    pieces_->improve(std::min<Work>(next_allowance(spent), 1 << 22));
    const Count paths = pieces_->paths().total(task_.min_length);
    // Early pieces are small, so being not far behind is promising.
    promising_ = 4 * mpz_sizeinbase(paths.get_mpz_t(), 2) >=
                 3 * mpz_sizeinbase(tally.lower().get_mpz_t(), 2);
    tally.begin("exact counts of pieces");
    tally.raise(paths);
    return meter_.spent() - spent;
  }

  [[nodiscard]] double share() const override {
    if (pieces_ && pieces_->exhausted()) return 0;
    return promising_ ? 2 : 0.25;
  }

  [[nodiscard]] double next_step() const override { return pieces_ ? 0 : 1000 * size_of(task_); }

 private:
  const Task& task_;
  Meter meter_;
  std::optional<Pieces> pieces_;
  bool promising_ = true;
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
std::unique_ptr<Prover> prove_by_pieces(const ReducedTask& task) {
  return std::make_unique<PieceProver>(task);
}

}  // namespace stpaths
