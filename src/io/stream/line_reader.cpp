#include "io/stream/line_reader.h"

#include <algorithm>

#include "io/input_error.h"

namespace stpaths {
namespace {

[[noreturn]] void refuse_long_line(std::uint64_t number) {
  throw InputError(number, "a line or a quoted cell is longer than the limit of 64 MiB");
}

bool may_be_comment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || take_word(line) == "c";
}

// Whether a quote after `before`, the start of its line, is the first thing in a cell.
bool opens_cell(std::string_view before, char delimiter) {
  while (before.ends_with(' ')) before.remove_suffix(1);
  return before.empty() || (before.back() == delimiter && !contains("#%", before.front()));
}

}  // namespace

LineSpan measure_line(std::string_view text, char delimiter) {
  LineSpan span;
  bool in_cell = false;
  for (; span.length < text.size(); ++span.length) {
    const char c = text[span.length];
    if (c > '"') continue;
    const std::string_view next = text.substr(span.length + 1, 1);
    if (is_line_end(c)) {
      if (!in_cell) break;
      if (c == '\n' || next != "\n") ++span.line_count;
    } else if (c == '"' && in_cell && next == "\"") {
      ++span.length;
    } else if (c == '"' && delimiter != '\0') {
      in_cell = !in_cell && opens_cell(text.substr(0, span.length), delimiter);
    }
  }
  return span;
}

// Removes the first line from `text`. Unless `text` is all that is left, a line counts only when
// its end is certain, and a CR at the very end might yet be followed by LF.
std::optional<Line> LineReader::take_line(std::string_view& text, bool is_all,
                                          std::uint64_t& lines_before) {
  const auto [length, line_count] = measure_line(text, delimiter_);
  const std::string_view rest = text.substr(length);
  if (is_all ? text.empty() : rest.empty() || rest == "\r") return std::nullopt;
  const Line line{lines_before + 1, text.substr(0, length)};
  text = rest.substr(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, rest.size()));
  lines_before += line_count;
  meter_.spend(1 + length / 8);
  return line;
}

LineReader::Sample LineReader::sample() {
  constexpr std::size_t wanted_rows = 256;
  for (std::size_t size = 1 << 13;; size *= 4) {
    std::string_view text = input_->peek(size);
    const bool is_all = text.size() < size;
    Sample sample;
    sample.head = text;
    std::size_t rows = 0;
    for (std::uint64_t lines_before = lines_read_; rows < wanted_rows;) {
      const auto line = take_line(text, is_all, lines_before);
      if (!line) break;
      if (trimmed(line->text).empty()) continue;
      sample.lines.push_back(*line);
      if (!may_be_comment(trimmed(line->text))) ++rows;
    }
    sample.is_whole_input = is_all && text.empty();
    const bool seen_enough = size > (1 << 20) && !sample.lines.empty();
    if (rows == wanted_rows || is_all || seen_enough || 4 * size > max_line_length) return sample;
  }
}

std::optional<Line> LineReader::next_line() {
  // A long line is fetched in growing steps; a short one from a live pipe must not wait for more.
  constexpr std::size_t short_line = 1 << 16;
  for (std::size_t size = 1;;) {
    const std::string_view text = input_->peek(size);
    const bool is_all = text.size() < size;
    std::string_view rest = text;
    if (const auto line = take_line(rest, is_all, lines_read_)) {
      ended_mid_line_ = line->text.size() == text.size();
      input_->skip(text.size() - rest.size());
      return line;
    }
    if (is_all) return std::nullopt;
    if (text.size() > max_line_length) refuse_long_line(lines_read_ + 1);
    size = text.size() < short_line ? text.size() + 1 : 2 * text.size();
  }
}

std::size_t LineReader::whole_lines_length(std::string_view text) {
  if (delimiter_ == '\0' || !contains(text, '"')) {
    return text.find_last_of("\r\n", text.size() - (text.ends_with('\r') ? 2 : 1)) + 1;
  }
  std::string_view rest = text;
  for (std::uint64_t lines = 0; take_line(rest, false, lines);) {
  }
  return text.size() - rest.size();
}

std::string_view LineReader::next_chunk(Buffer<char>& storage) {
  // Small enough that a chunk is still in the cache when it is parsed.
  for (std::size_t size = 1 << 18; size <= max_line_length; size *= 2) {
    storage.resize(std::max(storage.size(), size + 1 + chunk_padding));
    std::size_t length = input_->read({storage.data(), size});
    if (length < size) {
      if (length > 0 && !is_line_end(storage[length - 1])) {
        storage[length++] = '\n';
        ended_mid_line_ = true;
      }
    } else {
      const std::string_view text(storage.data(), length);
      length = whole_lines_length(text);
      input_->put_back(text.substr(length));
      if (length == 0) continue;
    }
    std::fill_n(storage.data() + length, chunk_padding, '\0');
    return {storage.data(), length};
  }
  refuse_long_line(1);
}

}  // namespace stpaths
