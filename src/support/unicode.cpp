#include "support/unicode.h"

#include <utf8/unchecked.h>

#include <algorithm>
#include <bit>

namespace stpaths {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

bool is_utf8(std::string_view text) { return utf8::is_valid(text.begin(), text.end()); }

std::size_t character_length(std::string_view text) {
  const int ones = std::countl_one(static_cast<unsigned char>(text.front()));
  const auto length = static_cast<std::size_t>(std::max(ones, 1));
  return is_utf8(text.substr(0, length)) ? length : 0;
}

std::string utf8_of(std::uint32_t code_point) {
  std::string bytes;
  utf8::unchecked::append(code_point, std::back_inserter(bytes));
  return bytes;
}

std::string from_windows_1252(std::string_view text) {
  // Where it differs from Latin-1: the bytes 0x80 to 0x9f.
  constexpr std::u16string_view specials = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(specials.size() == 0x20);
  std::string result;
  for (const char c : text) {
    const std::uint32_t byte = static_cast<unsigned char>(c);
    result += utf8_of(byte - 0x80 < specials.size() ? specials[byte - 0x80] : byte);
  }
  return result;
}

}  // namespace stpaths
