#include "support/parallel.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>

#include "support/meter.h"
#include "support/thread_pool.h"

namespace stpaths {

unsigned thread_count(const Budget& budget) {
  if (budget.threads != 0) return budget.threads;
  cpu_set_t usable;
  if (sched_getaffinity(0, sizeof usable, &usable) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&usable));
  }
  return std::max(1U, std::thread::hardware_concurrency());
}

unsigned thread_count(const Budget& budget, std::uint64_t work) {
  constexpr std::uint64_t work_per_thread = 1 << 16;
  return static_cast<unsigned>(
      std::clamp<std::uint64_t>(work / work_per_thread, 1, thread_count(budget)));
}

void parallel_for(std::size_t tasks, unsigned workers, const Budget& budget,
                  const std::function<void(std::size_t index, unsigned worker)>& task) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto work = [&](unsigned worker) {
    try {
      for (std::size_t index = next++; index < tasks && !failed; index = next++) {
        check_budget(budget);
        task(index, worker);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };

  // Each calling thread has its own pool, so that queries on different threads share nothing.
  thread_local ThreadPool pool;
  workers = static_cast<unsigned>(std::min<std::size_t>(workers, tasks));
  workers > 1 && !pool.is_running() ? pool.run(workers, work) : work(0);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace stpaths
