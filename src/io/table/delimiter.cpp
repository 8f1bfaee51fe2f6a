#include "io/table/delimiter.h"

#include <algorithm>

#include "io/input_error.h"
#include "io/table/fields.h"
#include "support/text.h"

namespace stpaths {
namespace {

// The row's tabs, semicolons and commas in order, without those in quotes, in tuples, or in an
// attribute dictionary or a comment after the names.
std::string separators_of(std::string_view row) {
  std::string separators;
  bool inside_quotes = false;
  char previous = ' ';
  for (row = trimmed(row); !row.empty(); previous = row.front(), row.remove_prefix(1)) {
    const bool starts_cell = contains(" \t;,", previous);
    if (row.front() == '"' && (inside_quotes || starts_cell || previous == '"')) {
      inside_quotes = !inside_quotes;
    }
    if (inside_quotes) continue;
    const bool ends_names =
        row.starts_with("{'") || row.starts_with("{\"") || row.starts_with("# ");
    if (previous == ' ' && ends_names && !contains(row, '\t')) break;
    if (const std::size_t length = starts_cell ? tuple_length(row) : 0) {
      row.remove_prefix(length - 1);
    }
    if (contains("\t;,", row.front())) separators += row.front();
  }
  return separators;
}

// "a b 0,5" is two names and a weight, or the names "a b 0" and "5".
bool ends_in_decimal_comma(std::string_view row) {
  const auto fields = words(row);
  return fields.size() == 3 && is_numeric(fields[2]) && std::ranges::count(row, ',') == 1 &&
         contains(fields[2], ',');
}

// As in "1 2 0,5" or "1 2<tab>7", where only blanks can be the delimiter.
bool starts_with_two_numbers(std::string_view row) {
  const auto is_integer = [](std::string_view word) {
    return all_digits(word.substr(word.starts_with('-') ? 1 : 0));
  };
  const std::string_view first = take_word(row);
  return is_integer(first) && is_integer(take_word(row));
}

// Whether a tab could not be the delimiter, as it would leave a number and more in one of the
// names. In "1<tab>2 Main Street" it could.
bool has_spaces_between_numbers(std::string_view row) {
  if (!starts_with_two_numbers(row)) return false;
  row = trimmed(row);
  const std::size_t tab = row.find('\t');
  if (tab == std::string_view::npos) return true;
  const auto fields = words(row.substr(0, row.find('\t', tab + 1)));
  return fields.size() > 2 && (is_numeric(fields[2]) || contains("#%{", fields[2].front()));
}

}  // namespace

char detect_delimiter(std::span<const Line> rows) {
  const auto most_rows = [&](auto predicate) {
    return 2 * std::ranges::count_if(rows, predicate, &Line::text) >= std::ssize(rows);
  };
  const auto splits_most_rows = [&](char delimiter) {
    return most_rows([=](std::string_view row) { return contains(separators_of(row), delimiter); });
  };

  if (rows.empty()) return ' ';
  const auto numeric_rows = std::ranges::count_if(rows, starts_with_two_numbers, &Line::text);
  const bool blanks_split_numbers =
      numeric_rows + 1 >= std::ssize(rows) &&
      std::ranges::any_of(rows, has_spaces_between_numbers, &Line::text);
  if (blanks_split_numbers) return ' ';
  if (splits_most_rows('\t')) return '\t';

  const bool semicolon = splits_most_rows(';');
  const bool comma = splits_most_rows(',');
  if (!comma) return semicolon ? ';' : ' ';
  if (!semicolon && !most_rows(ends_in_decimal_comma)) return ',';
  if (!semicolon) {
    throw InputError(rows.front().number,
                     "both ',' and blanks could separate the columns; choose with --delimiter");
  }
  // The other one may be inside a later column, as in "a;b;0,5", or missing from a header.
  for (const char candidate : {';', ','}) {
    const std::string first_two(2, candidate);
    const bool leads = std::ranges::all_of(rows, [&](const Line& row) {
      return first_two.starts_with(separators_of(row.text).substr(0, 2));
    });
    const std::string first_row = separators_of(rows.front().text);
    if (leads ||
        (!first_row.empty() && first_row.find_first_not_of(candidate) == std::string::npos)) {
      return candidate;
    }
  }
  throw InputError(rows.front().number,
                   "both ',' and ';' could separate the columns; choose with --delimiter");
}

}  // namespace stpaths
