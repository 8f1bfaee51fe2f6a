#include "support/tidy_name.h"

#include <array>

#include <cmath>

#include "support/text.h"
#include "support/unicode.h"

namespace stpaths {
namespace {

std::string with_plain_characters(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 15> replacements{{
      {"\u00a0", " "},
      {"\u202f", " "},
      {"\u200b", ""},
      {"\ufeff", ""},
      {"\u00ad", ""},
      {"０", "0"},
      {"１", "1"},
      {"２", "2"},
      {"３", "3"},
      {"４", "4"},
      {"５", "5"},
      {"６", "6"},
      {"７", "7"},
      {"８", "8"},
      {"９", "9"},
  }};
  std::string plain(name);
  if (is_ascii(name)) return plain;
  for (const auto& [odd, usual] : replacements) {
    for (std::size_t at = plain.find(odd); at != std::string::npos; at = plain.find(odd, at)) {
      plain.replace(at, odd.size(), usual);
    }
  }
  return plain;
}

}  // namespace

std::string tidy_name(std::string_view name) {
  std::string tidy(trimmed(with_plain_characters(name)));
  if (!is_numeric(tidy) || all_digits(tidy)) return tidy;
  const double value = parse_real(tidy).value_or(-1);
  const bool is_exact_integer = value >= 0 && value < 0x1p53 && value == std::floor(value);
  return is_exact_integer ? std::to_string(static_cast<std::uint64_t>(value)) : tidy;
}

}  // namespace stpaths
