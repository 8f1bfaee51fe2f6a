// Reads text one character at a time, for formats in which lines mean nothing.
#pragma once

#include <string>

#include "io/input_error.h"
#include "io/stream/line_reader.h"

namespace stpaths {

class Cursor {
 public:
  Cursor(LineReader& lines, const Budget& budget) : input_(lines.input()), meter_(budget) {}

  [[nodiscard]] bool at_end() { return input_.peek(1).empty(); }

  // '\0' at the end.
  [[nodiscard]] char peek() { return at_end() ? '\0' : input_.peek(1).front(); }

  [[nodiscard]] bool sees(std::string_view text) {
    return input_.peek(text.size()).starts_with(text);
  }

  // Must not be called at the end.
  char take() {
    meter_.spend(1);
    const char c = peek();
    input_.skip(1);
    if (c == '\n' || (c == '\r' && peek() != '\n')) ++line_;
    return c;
  }

  // Takes `text`, which has no line end in it, if that comes next.
  bool take_if(std::string_view text) {
    if (!sees(text)) return false;
    input_.skip(text.size());
    return true;
  }

  void skip_line() {
    while (!at_end() && !is_line_end(peek())) take();
  }

  void append_to(std::string& token) {
    if (token.size() >= max_line_length) fail("a name or value is longer than the limit of 64 MiB");
    token += take();
  }

  [[nodiscard]] std::uint64_t line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(line_, cause); }

 private:
  Input& input_;
  Meter meter_;
  std::uint64_t line_ = 1;
};

}  // namespace stpaths
