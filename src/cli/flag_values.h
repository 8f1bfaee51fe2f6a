// From the text of a flag to its value. Each throws an Error that names the flag.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "stpaths/paths.h"

namespace stpaths::cli {

[[noreturn]] void refuse_value(std::string_view flag, std::string_view expected,
                               std::string_view found);

double parse_seconds(std::string_view text);
std::uint64_t parse_integer(std::string_view flag, std::string_view text, std::uint64_t least,
                            std::uint64_t most);
// Above 0 and below 1.
double parse_fraction(std::string_view flag, std::string_view text);
// 512M, 1.5G, 8GiB, or plain bytes.
std::uint64_t parse_size(std::string_view text);
std::uint64_t parse_length(std::string_view flag, std::string_view text);
Shard parse_shard(std::string_view text);
char parse_delimiter(std::string_view text);
std::array<std::string, 2> parse_columns(std::string_view flag, std::string_view text);

}  // namespace stpaths::cli
