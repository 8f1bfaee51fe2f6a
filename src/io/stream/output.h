// Buffered output in which every failure is an error, and a file appears whole or not at all.
#pragma once

#include <fmt/core.h>

#include <iterator>
#include <string>
#include <string_view>

#include "stpaths/budget.h"
#include "stpaths/error.h"

namespace stpaths {

// The reader of a pipe has gone, as `head` does. Nothing is wrong.
class ClosedPipe : public Error {
 public:
  ClosedPipe() : Error("the pipe was closed") {}
};

class Output {
 public:
  // "-" is standard output. Every call throws Error if writing fails.
  // The budget ends only a wait for a reader that has stalled.
  Output(const std::string& path, const Budget& budget);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  template <class... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(pending_), format, std::forward<Arguments>(arguments)...);
    if (pending_.size() >= buffer_size) flush();
  }

  void append(std::string_view text) {
    pending_ += text;
    if (pending_.size() >= buffer_size) flush();
  }

  // If it is stopped, a later call goes on where it left off.
  void flush();

  // Without this, a file is discarded, and one that had its name before is left as it was.
  void commit();

 private:
  static constexpr std::size_t buffer_size = 1 << 16;

  void open_temporary();
  [[nodiscard]] std::size_t wait_for_room() const;
  [[noreturn]] void fail() const;

  std::string path_;
  std::string final_path_;      // path_ with links resolved.
  std::string temporary_path_;  // Empty if we write in place, as to a pipe or a device.
  Budget budget_;
  int descriptor_ = -1;
  bool can_block_ = false;
  std::string pending_;
  std::size_t sent_ = 0;  // Of pending_.
};

}  // namespace stpaths
