#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stpaths {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

// The bytes of the first character of a text that is not empty; 0 if they are not UTF-8.
std::size_t character_length(std::string_view text);

std::string utf8_of(std::uint32_t code_point);

// Unlike iconv's, it takes every byte, as Windows does, so distinct texts stay distinct.
std::string from_windows_1252(std::string_view text);

}  // namespace stpaths
