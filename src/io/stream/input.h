// A stream of bytes that can be looked into without being consumed, so detection works on pipes.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "stpaths/budget.h"
#include "support/buffer.h"

namespace stpaths {

class Input {
 public:
  Input() = default;
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  virtual ~Input() = default;

  // The next bytes: at least `size` of them unless the input ends sooner. The view lasts until the
  // next peek or read.
  std::string_view peek(std::size_t size) {
    if (end_ - begin_ < size) fill(size);
    return {buffer_.data() + begin_, end_ - begin_};
  }

  // Consumes bytes that peek has shown.
  void skip(std::size_t size) { begin_ += size; }

  // Fills `out`, unless the input ends sooner, and returns the number of bytes.
  std::size_t read(std::span<char> out);

  // Skips zeros, with which tape and tar writers pad, and says whether anything follows.
  bool has_more_than_padding() {
    while (peek(1).starts_with('\0')) skip(1);
    return !peek(1).empty();
  }

  // Makes bytes that were read the next ones again.
  void put_back(std::string_view bytes);

 protected:
  // Writes some bytes and returns how many; 0 means the end. `out` is never tiny.
  virtual std::size_t produce(std::span<char> out) = 0;

 private:
  void fill(std::size_t size);
  std::size_t produce_unless_ended(std::span<char> out);

  Buffer<char> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

// "-" is standard input. Waiting for a slow pipe ends with the budget.
std::unique_ptr<Input> open_file(const std::string& path, const Budget& budget);

std::unique_ptr<Input> decompress_gzip(std::unique_ptr<Input> input);
std::unique_ptr<Input> decompress_bzip2(std::unique_ptr<Input> input);
std::unique_ptr<Input> decompress_zstd(std::unique_ptr<Input> input);
std::unique_ptr<Input> decompress_xz(std::unique_ptr<Input> input);

// From an encoding that iconv knows to UTF-8.
std::unique_ptr<Input> transcode(std::unique_ptr<Input> input, const std::string& encoding);

// The same for a short text. Nothing if it is not valid in that encoding.
std::optional<std::string> transcode_text(std::string_view text, const std::string& encoding);

}  // namespace stpaths
