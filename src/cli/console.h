// Standard error: messages for people and, on a terminal, a line of progress during a long run.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace stpaths::cli {

// Any thread may call it.
class Console {
 public:
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  // Unless quiet.
  void tell(const std::string& message);
  void complain(const std::string& message);

  [[nodiscard]] bool shows_progress() const { return painter_.joinable(); }

  // `status` is called only if the run lasts, and from another thread. Empty hides the line.
  void show(std::function<std::string()> status);

  // Calls `write`, which may write to the same terminal, with the progress line out of its way.
  void aside(const std::function<void()>& write);

 private:
  void paint_until_done();
  void erase();

  bool quiet_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable wake_;
  std::function<std::string()> status_;
  bool painted_ = false;
  bool done_ = false;
  std::thread painter_;
};

}  // namespace stpaths::cli
