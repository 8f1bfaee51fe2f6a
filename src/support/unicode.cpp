#include "support/unicode.h"

#include <algorithm>
#include <bit>

namespace stpaths {

bool is_utf8(std::string_view text) {
  int awaited = 0;
  for (const char c : text) {
    const int ones = std::countl_one(static_cast<unsigned char>(c));
    if ((ones == 1) != (awaited > 0) || ones > 4) return false;
    awaited = ones == 1 ? awaited - 1 : std::max(ones - 1, 0);
  }
  return awaited == 0;
}

std::string utf8_of(std::uint32_t code_point) {
  if (code_point < 0x80) return {static_cast<char>(code_point)};
  const unsigned length = code_point < 0x800 ? 2 : 3 + (code_point < 0x10000 ? 0U : 1U);
  std::string bytes(length, '\0');
  for (unsigned i = length - 1; i > 0; --i, code_point >>= 6) {
    bytes[i] = static_cast<char>(0x80 | (code_point & 0x3f));
  }
  bytes[0] = static_cast<char>(0xff00U >> length | code_point);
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
