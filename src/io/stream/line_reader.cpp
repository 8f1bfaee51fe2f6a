#include "io/stream/line_reader.h"

#include <algorithm>

#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {
namespace {

[[noreturn]] void refuse_long_line(std::uint64_t number) {
  throw InputError(number, "a line is longer than the limit of 64 MiB");
}

// Removes the first line from `text`. Unless `text` is all that is left, a line counts only when
// its end is certain, and a CR at the very end might yet be followed by LF.
std::optional<std::string_view> take_line(std::string_view& text, bool is_all) {
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if(text, is_line_end) - text.begin());
  const bool end_is_certain = length + 1 < text.size() || text.ends_with('\n');
  if (is_all ? text.empty() : !end_is_certain) return std::nullopt;
  const std::string_view line = text.substr(0, length);
  text.remove_prefix(length);
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
  return line;
}

bool may_be_comment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || take_word(line) == "c";
}

}  // namespace

LineReader::Sample LineReader::sample() {
  constexpr std::size_t wanted_rows = 256;
  for (std::size_t size = 1 << 13;; size *= 2) {
    std::string_view text = input_->peek(size);
    const bool is_all = text.size() < size;
    Sample sample;
    sample.head = text;
    std::size_t rows = 0;
    for (std::uint64_t number = lines_read_ + 1; rows < wanted_rows; ++number) {
      meter_.spend(1);
      const auto line = take_line(text, is_all);
      if (!line) break;
      if (trimmed(*line).empty()) continue;
      sample.lines.push_back({number, *line});
      if (!may_be_comment(trimmed(*line))) ++rows;
    }
    sample.is_whole_input = is_all && text.empty();
    const bool seen_enough = size > (1 << 20) && !sample.lines.empty();
    if (rows == wanted_rows || is_all || seen_enough || size > max_line_length) return sample;
  }
}

std::optional<Line> LineReader::next_line() {
  // A long line is fetched in growing steps; a short one from a live pipe must not wait for more.
  constexpr std::size_t short_line = 1 << 16;
  for (std::size_t size = 1;;) {
    const std::string_view text = input_->peek(size);
    const bool is_all = text.size() < size;
    std::string_view rest = text;
    if (const auto line = take_line(rest, is_all)) {
      meter_.spend(1 + line->size() / 8);
      input_->skip(text.size() - rest.size());
      return Line{++lines_read_, *line};
    }
    if (is_all) return std::nullopt;
    if (text.size() > max_line_length) refuse_long_line(lines_read_ + 1);
    size = text.size() < short_line ? text.size() + 1 : 2 * text.size();
  }
}

std::string_view LineReader::next_chunk(Buffer<char>& storage) {
  // Small enough that a chunk is still in the cache when it is parsed.
  for (std::size_t size = 1 << 18; size <= max_line_length; size *= 2) {
    storage.resize(std::max(storage.size(), size + 1 + chunk_padding));
    std::size_t length = input_->read({storage.data(), size});
    if (length < size) {
      if (length > 0 && !is_line_end(storage[length - 1])) storage[length++] = '\n';
    } else {
      const std::string_view text(storage.data(), length);
      length = text.find_last_of("\r\n", length - (text.ends_with('\r') ? 2 : 1)) + 1;
      input_->put_back(text.substr(length));
      if (length == 0) continue;
    }
    std::fill_n(storage.data() + length, chunk_padding, '\0');
    return {storage.data(), length};
  }
  refuse_long_line(1);
}

}  // namespace stpaths
