// For readers that go through a file line by line.
#pragma once

#include "io/input_error.h"
#include "io/stream/line_reader.h"
#include "support/text.h"

namespace stpaths {

// A line that holds nothing, or starts with % or #.
inline bool is_blank_or_comment(std::string_view line) {
  line = trimmed(line);
  return line.empty() || contains("%#", line.front());
}

// Consumes lines up to the first that is neither.
inline std::optional<Line> next_data_line(LineReader& lines) {
  auto line = lines.next_line();
  while (line && is_blank_or_comment(line->text)) line = lines.next_line();
  return line;
}

// Calls visit(line) for each line that is left and not blank. An InputError gets that line's
// number, unless it has one.
template <class Visit>
void for_each_line(LineReader& lines, Visit visit) {
  while (const auto line = lines.next_line()) {
    if (!trimmed(line->text).empty()) at_line(line->number, [&] { visit(*line); });
  }
}

}  // namespace stpaths
