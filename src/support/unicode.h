#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stpaths {

bool is_utf8(std::string_view text);

std::string utf8_of(std::uint32_t code_point);

// Unlike iconv's, it takes every byte, as Windows does, so distinct texts stay distinct.
std::string from_windows_1252(std::string_view text);

}  // namespace stpaths
