#pragma once

#include <atomic>

namespace stpaths::cli {

// Makes SIGINT and SIGTERM set the returned flag, so that a command can report what it has, and
// makes a closed pipe or an oversized file an error code rather than a signal.
const std::atomic<bool>& catch_signals();

}  // namespace stpaths::cli
