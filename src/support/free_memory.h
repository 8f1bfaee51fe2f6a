#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace stpaths {

// Nine tenths of the bytes that are free on the machine and in each control group around this
// process; nothing if Linux does not say. `root` is where /proc and /sys are.
std::optional<std::uint64_t> free_memory(const std::string& root = "");

}  // namespace stpaths
