#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace stpaths {

// What readers throw. Each layer adds what only it knows: a scanner the line, read_graph the file.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(std::uint64_t line, const std::string& cause)
      : std::runtime_error(cause), line_(line) {}

  // From 1; 0 if no single line is at fault.
  [[nodiscard]] std::uint64_t line() const { return line_; }

 private:
  std::uint64_t line_ = 0;
};

}  // namespace stpaths
