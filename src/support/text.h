// Small string helpers that ignore the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stpaths {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || is_line_end(c); }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }

constexpr bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}

// False for the empty string.
bool all_digits(std::string_view text);

// Whether the text reads as a number of any kind: 12, -0.5, 1e-3, 0,5.
bool is_numeric(std::string_view text);

// Digits, perhaps after a minus sign.
bool is_integer(std::string_view text);

// Whether it is a number, and that is 0.
bool is_zero(std::string_view text);

std::optional<std::uint64_t> parse_unsigned(std::string_view text);

// Nothing unless it is finite.
std::optional<double> parse_real(std::string_view text);

// Without blanks at either end.
std::string_view trimmed(std::string_view text);

// Without blanks and line ends at the front.
std::string_view trimmed_front(std::string_view text);

// Without blanks and line ends at either end.
std::string_view stripped(std::string_view text);

std::string lower_case(std::string_view text);

// Removes the first blank-separated word from `text` and returns it; empty if there is none.
std::string_view take_word(std::string_view& text);

std::vector<std::string_view> words(std::string_view text);

// Whether `list`, a text of blank-separated words, has this one.
bool is_one_of(std::string_view word, std::string_view list);

// With escapes such as \x1b for control characters, C1 too, and for bytes that are not UTF-8.
std::string printable(std::string_view text);

// A user's text as it appears in a message: in quotes, short, and printable.
std::string in_quotes(std::string_view text);

// The first few, each in quotes.
std::string listing(const std::vector<std::string>& texts);

// "1 loop", "2 loops"; `plural` is for words that do not just add an s.
std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural = {});

}  // namespace stpaths
