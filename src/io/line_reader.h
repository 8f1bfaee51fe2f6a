// Splits text into lines, which end in LF, CRLF or CR.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "io/input.h"

namespace stpaths {

inline constexpr std::size_t max_line_length = std::size_t{64} << 20;

constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }

struct Line {
  std::uint64_t number;  // From 1.
  std::string_view text;
};

// Views that it returns last until its next call.
class LineReader {
 public:
  // A chunk is followed by this many readable bytes, so that a parser can load whole words.
  static constexpr std::size_t chunk_padding = 16;

  explicit LineReader(std::unique_ptr<Input> input) : input_(std::move(input)) {}

  struct Sample {
    std::vector<Line> lines;  // Without the blank ones.
    bool is_whole_input = false;
  };

  // The coming lines, without consuming them: enough to judge a format by, and past any run of
  // comments at the start.
  Sample sample();

  std::optional<Line> next_line();

  // Consumes many whole lines into `storage`, and returns them, the last one with its line end too.
  // Empty at the end of the input. Chunks do not count towards lines_read().
  std::string_view next_chunk(Buffer<char>& storage);

  [[nodiscard]] std::uint64_t lines_read() const { return lines_read_; }

 private:
  std::unique_ptr<Input> input_;
  std::uint64_t lines_read_ = 0;
};

}  // namespace stpaths
