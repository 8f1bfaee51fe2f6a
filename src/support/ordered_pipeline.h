// Works on a stream of items with many threads, and hands on each result as soon as all earlier
// ones have been handed on.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "support/parallel.h"

namespace stpaths {

template <class Item, class Result>
class OrderedPipeline {
 public:
  struct Stages {
    // One call at a time. If it throws, the items before are still finished.
    std::function<std::optional<Item>()> next;
    std::function<Result(const Item&)> work;
    std::function<void(const Result&)> emit;  // One call at a time.
    // Called if work or emit throws. It must make running calls of next and work end soon.
    std::function<void()> cancel;
  };

  explicit OrderedPipeline(Stages stages) : stages_(std::move(stages)) {}

  void run(unsigned workers) {
    parallel_for(workers, workers, {}, [&](std::size_t /*task*/, unsigned /*worker*/) {
      try {
        while (const auto taken = take()) finish(taken->first, stages_.work(taken->second));
      } catch (...) {
        abandon();
      }
    });
    if (failure_) std::rethrow_exception(failure_);
    if (input_failure_) std::rethrow_exception(input_failure_);
  }

 private:
  // Behind one slow item, no more results than this pile up.
  static constexpr std::size_t max_waiting = 1 << 14;

  std::optional<std::pair<std::uint64_t, Item>> take() {
    {
      std::unique_lock lock(output_mutex_);
      room_.wait(lock, [&] { return failure_ || waiting_.size() < max_waiting; });
      if (failure_) return std::nullopt;
    }
    const std::scoped_lock lock(input_mutex_);
    try {
      if (auto item = ended_ ? std::nullopt : stages_.next()) {
        return std::pair{taken_++, std::move(*item)};
      }
    } catch (...) {
      input_failure_ = std::current_exception();
    }
    ended_ = true;
    return std::nullopt;
  }

  void finish(std::uint64_t number, Result result) {
    const std::scoped_lock lock(output_mutex_);
    waiting_.emplace(number, std::move(result));
    while (!failure_ && !waiting_.empty() && waiting_.begin()->first == emitted_) {
      stages_.emit(waiting_.extract(waiting_.begin()).mapped());
      ++emitted_;
    }
    room_.notify_all();
  }

  void abandon() {
    const std::scoped_lock lock(output_mutex_);
    if (!failure_) failure_ = std::current_exception();
    stages_.cancel();
    room_.notify_all();
  }

  Stages stages_;

  std::mutex input_mutex_;
  std::uint64_t taken_ = 0;
  bool ended_ = false;
  std::exception_ptr input_failure_;

  std::mutex output_mutex_;
  std::condition_variable room_;
  std::map<std::uint64_t, Result> waiting_;
  std::uint64_t emitted_ = 0;
  std::exception_ptr failure_;
};

}  // namespace stpaths
