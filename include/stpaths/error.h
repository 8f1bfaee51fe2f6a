// Everything that the library throws, apart from std::bad_alloc.
#pragma once

#include <stdexcept>

namespace stpaths {

// Bad input, a request that cannot be honoured, or output that could not be written.
// The message is meant for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class StopReason { timeout, request, memory };

// For people: "timed out", and so on.
const char* describe(StopReason reason);

// The budget ended in a call that has no partial result to return.
class Stopped : public std::runtime_error {
 public:
  explicit Stopped(StopReason reason);
  [[nodiscard]] StopReason reason() const { return reason_; }

 private:
  StopReason reason_;
};

}  // namespace stpaths
