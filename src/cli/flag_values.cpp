#include "cli/flag_values.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "io/table/fields.h"
#include "stpaths/count.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths::cli {
namespace {

// 1e6, 2^20, 1_000.
std::optional<std::uint64_t> parse_like_a_threshold(std::string_view text) {
  try {
    const Count value = parse_threshold(text);
    return value.fits_ulong_p() ? std::optional(value.get_ui()) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

void refuse_value(std::string_view flag, std::string_view expected, std::string_view found) {
  throw Error(fmt::format("{} takes {}, not {}", flag, expected, in_quotes(found)));
}

double parse_seconds(std::string_view text) {
  const double seconds = parse_real(text).value_or(-1);
  if (seconds < 0) refuse_value("--timeout", "a number of seconds", text);
  return seconds;
}

std::uint64_t parse_integer(std::string_view flag, std::string_view text, std::uint64_t least,
                            std::uint64_t most) {
  auto value = parse_unsigned(text);
  if (!value) value = parse_like_a_threshold(text);
  if (!value || *value < least || *value > most) {
    refuse_value(flag, fmt::format("an integer from {} to {}", least, most), text);
  }
  return *value;
}

double parse_fraction(std::string_view flag, std::string_view text) {
  const double fraction = parse_real(text).value_or(0);
  if (fraction <= 0 || fraction >= 1) refuse_value(flag, "a number above 0 and below 1", text);
  return fraction;
}

std::uint64_t parse_size(std::string_view text) {
  double amount = 0;
  const char* const end = text.data() + text.size();
  std::string unit = lower_case(trimmed({std::from_chars(text.data(), end, amount).ptr, end}));
  if (unit.ends_with('b')) unit.resize(unit.size() - (unit.size() == 3 && unit[1] == 'i' ? 2 : 1));
  const std::size_t power = unit.empty() ? 0 : std::string_view("kmgt").find(unit.front()) + 1;
  const double bytes = std::ldexp(amount, 10 * static_cast<int>(power));
  if (unit.size() != (power == 0 ? 0 : 1) || !(bytes >= 1 && bytes < 0x1p63)) {
    refuse_value("--memory", "a size such as 512M or 8G", text);
  }
  return static_cast<std::uint64_t>(bytes);
}

std::uint64_t parse_length(std::string_view flag, std::string_view text) {
  const auto length = parse_unsigned(text);
  if (!length) refuse_value(flag, "a number of edges, from 0 to 2^64 - 1", text);
  return *length;
}

Shard parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto part = parse_unsigned(text.substr(0, slash));
  const auto parts = parse_unsigned(text.substr(slash + 1));
  if (slash == std::string_view::npos || !part || !parts || *part < 1 || *part > *parts ||
      *parts > UINT32_MAX) {
    refuse_value("--shard", "K/N, as in 3/8, with K from 1 to N and N below 2^32", text);
  }
  return {static_cast<std::uint32_t>(*part), static_cast<std::uint32_t>(*parts)};
}

char parse_delimiter(std::string_view text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() != 1 || is_digit(text[0]) || contains("\"\r\n", text[0])) {
    refuse_value("--delimiter", "one character, 'tab' or 'space'", text);
  }
  return text[0];
}

std::array<std::string, 2> parse_columns(std::string_view flag, std::string_view text) {
  const auto columns = split_fields(text, ',');
  if (columns.size() != 2) {
    refuse_value(flag, "two names or positions, as in from,to or 2,3", text);
  }
  return {columns[0], columns[1]};
}

}  // namespace stpaths::cli
