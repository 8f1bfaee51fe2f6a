// zip and tar archives, through libarchive. It never seeks.
#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "io/stream/input.h"

struct archive;

namespace stpaths {

class Archive {
 public:
  enum class Kind { zip, tar };

  Archive(std::unique_ptr<Input> input, Kind kind, const Budget& budget);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive() = default;

  // Moves to the next regular file and returns its path.
  std::optional<std::string> next_member();

  // The current member's bytes. It must not be read after the next call of next_member().
  std::unique_ptr<Input> open_member();

  std::size_t read(std::span<char> out);

  // Whether a call has thrown; nothing more can be read then.
  [[nodiscard]] bool failed() const { return failed_; }

 private:
  static long supply(archive* handle, void* self, const void** bytes) noexcept;
  [[noreturn]] void fail();

  std::unique_ptr<Input> input_;
  Kind kind_;
  Budget budget_;
  Buffer<char> packed_;
  bool input_ended_ = false;
  bool failed_ = false;
  std::exception_ptr failure_;  // Of input_; it cannot be thrown through C code.
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

}  // namespace stpaths
