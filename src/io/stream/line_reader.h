// Splits text into lines, which end in LF, CRLF or CR.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "io/stream/input.h"
#include "support/meter.h"
#include "support/text.h"

namespace stpaths {

inline constexpr std::size_t max_line_length = std::size_t{64} << 20;

struct Line {
  std::uint64_t number;  // From 1.
  std::string_view text;
};

struct LineSpan {
  std::size_t length = 0;  // Without the line end.
  std::uint64_t line_count = 1;
};

// The first line of `text`. Given a delimiter, a line goes on for as long as a quoted cell does.
LineSpan measure_line(std::string_view text, char delimiter);

// Views that it returns last until its next call.
class LineReader {
 public:
  // A chunk is followed by this many readable bytes, so that a parser can load whole words.
  static constexpr std::size_t chunk_padding = 16;

  LineReader(std::unique_ptr<Input> input, const Budget& budget)
      : input_(std::move(input)), meter_(budget) {}

  struct Sample {
    std::string_view head;
    std::vector<Line> lines;  // Without the blank ones.
    bool is_whole_input = false;
  };

  // The coming lines, without consuming them: enough to judge a format by, and past any run of
  // comments at the start.
  Sample sample();

  // From now on, line ends inside quoted cells do not end a line.
  void allow_multiline_cells(char delimiter) { delimiter_ = delimiter; }
  [[nodiscard]] char delimiter() const { return delimiter_; }

  std::optional<Line> next_line();

  // Consumes many whole lines into `storage`, and returns them, the last one with its line end too.
  // Empty at the end of the input. Chunks do not count towards lines_read().
  std::string_view next_chunk(Buffer<char>& storage);

  [[nodiscard]] std::uint64_t lines_read() const { return lines_read_; }

  // Whether the input has been read, and its last line had no line end.
  [[nodiscard]] bool ended_mid_line() const { return ended_mid_line_; }

  // For formats that are not made of lines.
  [[nodiscard]] Input& input() { return *input_; }

 private:
  std::optional<Line> take_line(std::string_view& text, bool is_all, std::uint64_t& lines_before);
  std::size_t whole_lines_length(std::string_view text);

  char delimiter_ = '\0';
  bool ended_mid_line_ = false;
  std::unique_ptr<Input> input_;
  Meter meter_;
  std::uint64_t lines_read_ = 0;
};

}  // namespace stpaths
