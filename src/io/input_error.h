#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/text.h"

namespace stpaths {

// How messages name an input.
inline std::string display_name(std::string_view path) {
  return path == "-" ? "standard input" : printable(path);
}

// What readers throw. Each layer adds what only it knows: a scanner the line, read_graph the file.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(std::uint64_t line, const std::string& cause, std::string member = {})
      : std::runtime_error(cause), line_(line), member_(std::move(member)) {}

  // From 1; 0 if no single line is at fault.
  [[nodiscard]] std::uint64_t line() const { return line_; }

  // "FILE:LINE: CAUSE", or for a file in an archive "ARCHIVE, 'FILE':LINE: CAUSE".
  [[nodiscard]] std::string located_in(std::string_view path) const {
    return display_name(path) + (member_.empty() ? "" : ", " + in_quotes(member_)) +
           (line_ == 0 ? "" : ":" + std::to_string(line_)) + ": " + what();
  }

 private:
  std::uint64_t line_ = 0;
  std::string member_;
};

inline InputError unexpected(std::string_view expected, std::string_view found,
                             std::uint64_t line = 0) {
  return {line, "expected " + std::string(expected) + ", found " + in_quotes(found)};
}

// Calls `action`. An InputError from it gets this line, unless it has one.
template <class Action>
auto at_line(std::uint64_t line, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(error.line() == 0 ? line : error.line(), error.what());
  }
}

// `packing` is as in "gzip".
inline InputError cut_off_error(std::string_view packing) {
  return InputError("the " + std::string(packing) + " data is cut off; was the download complete?");
}

}  // namespace stpaths
