#include "stpaths/error.h"

namespace stpaths {

const char* describe(StopReason reason) {
  if (reason == StopReason::timeout) return "timed out";
  return reason == StopReason::memory ? "ran out of memory" : "interrupted";
}

Stopped::Stopped(StopReason reason) : std::runtime_error(describe(reason)), reason_(reason) {}

}  // namespace stpaths
