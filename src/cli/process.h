// What belongs to the whole process rather than to a call: its signals and its memory limit.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "stpaths/error.h"

namespace stpaths::cli {

// Makes SIGINT and SIGTERM set the returned flag, so that a command can report what it has, and
// makes a closed pipe or an oversized file an error code rather than a signal.
std::atomic<bool>& catch_signals();

// From here on, an allocation that would take the process past `bytes` fails with std::bad_alloc.
// Big integers cannot recover from that, so they get a small reserve and set the stop flag; if the
// reserve is not enough, the process prints `last_output` and exits with code 3.
void limit_memory(std::optional<std::uint64_t> bytes, const char* last_output);

// The message for a stop, knowing that a request may have come from the big integers.
const char* stop_text(StopReason reason);

}  // namespace stpaths::cli
