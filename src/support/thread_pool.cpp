#include "support/thread_pool.h"

namespace stpaths {

void ThreadPool::run(unsigned workers, const std::function<void(unsigned worker)>& job) {
  try {
    while (threads_.size() + 1 < workers) {
      threads_.emplace_back([this](const std::stop_token& stop) { serve(stop); });
    }
  } catch (const std::system_error&) {
    // The system has no more threads to give; those that we have do all the work.
  }
  std::unique_lock lock(mutex_);
  job_ = &job;
  unclaimed_ = workers - 1;
  lock.unlock();
  changed_.notify_all();
  job(0);
  lock.lock();
  unclaimed_ = 0;
  changed_.wait(lock, [&] { return busy_ == 0; });
  job_ = nullptr;
}

void ThreadPool::serve(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [&] { return unclaimed_ > 0; })) {
    const unsigned worker = unclaimed_--;
    ++busy_;
    lock.unlock();
    (*job_)(worker);
    lock.lock();
    if (--busy_ == 0) changed_.notify_all();
  }
}

}  // namespace stpaths
