// Threads that wait between jobs, since an exact count runs thousands of short parallel loops.
// oneTBB is not used: it reserves 8 MiB of the memory limit, and fails where we can go on with
// fewer threads.
#pragma once

#include <condition_variable>
#include <functional>
#include <thread>
#include <vector>

namespace stpaths {

class ThreadPool {
 public:
  // Calls job(0) here, and job(i) for 0 < i < workers on those threads that get to it before that
  // call returns. The job must not throw.
  void run(unsigned workers, const std::function<void(unsigned worker)>& job);

  [[nodiscard]] bool is_running() const { return job_ != nullptr; }

 private:
  void serve(const std::stop_token& stop);

  std::mutex mutex_;
  std::condition_variable_any changed_;
  const std::function<void(unsigned)>* job_ = nullptr;
  unsigned unclaimed_ = 0;  // The workers from 1 to this are yet to start.
  unsigned busy_ = 0;
  std::vector<std::jthread> threads_;  // Last, so that they end first.
};

}  // namespace stpaths
