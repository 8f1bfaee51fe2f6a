// The threads of one engine, each with scratch space that lasts from turn to turn.
#pragma once

#include <memory>
#include <vector>

#include "exact/engine.h"
#include "support/meter.h"
#include "support/parallel.h"

namespace stpaths {

// A Worker has a `meter`.
template <class Worker>
class WorkerPool {
 public:
  WorkerPool(const Problem& problem, std::function<std::unique_ptr<Worker>()> make_worker)
      : budget_(problem.budget()), make_worker_(std::move(make_worker)) {
    budget_.threads = problem.settings.must_repeat ? 1 : thread_count(budget_);
    workers_.push_back(make_worker_());
  }

  [[nodiscard]] const auto& workers() const { return workers_; }
  [[nodiscard]] Worker& first() const { return *workers_.front(); }

  [[nodiscard]] Work spent() const {
    Work sum = 0;
    for (const auto& worker : workers_) sum += worker->meter.spent();
    return sum;
  }

  // Makes as many workers as that much work repays, and returns how many that is.
  unsigned grow_for(Work work) {
    const unsigned count = thread_count(budget_, work);
    while (workers_.size() < count) workers_.push_back(make_worker_());
    return count;
  }

  // Calls job(index, worker) for each index below `jobs`, which are about `work` in all.
  void share(std::size_t jobs, Work work, const std::function<void(std::size_t, Worker&)>& job) {
    parallel_for(jobs, jobs > 1 ? grow_for(work) : 1, budget_,
                 [&](std::size_t index, unsigned worker) { job(index, *workers_[worker]); });
  }

  // Has every worker repeat `step` until it returns false, or the allowance is used up. That is
  // likely to take no more than `work`.
  void keep_busy(Work allowance, Work work, const std::function<bool(Worker&)>& step) {
    const unsigned threads = grow_for(std::min(allowance, work));
    const Work each = allowance / workers_.size();
    parallel_for(workers_.size(), threads, budget_, [&](std::size_t index, unsigned /*thread*/) {
      Worker& worker = *workers_[index];
      const Work until = worker.meter.spent() + each;
      while (step(worker) && worker.meter.spent() < until) continue;
    });
  }

 private:
  Budget budget_;
  std::function<std::unique_ptr<Worker>()> make_worker_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace stpaths
