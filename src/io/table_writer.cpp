#include "io/table_writer.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/fields.h"
#include "support/text.h"

namespace stpaths {
namespace {

// Excel keeps 15 digits, but shows and saves more than 11 in scientific notation.
bool is_short_integer(std::string_view text) {
  constexpr std::size_t most_digits = 11;
  return all_digits(text) && text.size() <= most_digits && (text == "0" || text.front() != '0');
}

bool stays_a_word(std::string_view text) {
  const std::string word = lower_case(text);
  const bool may_be_date =
      std::ranges::any_of(word, is_digit) &&
      is_one_of(word.substr(0, 3), "jan feb mar apr may jun jul aug sep oct nov dec");
  // Past ASCII there are other digits, signs of currency, and a wide '='.
  const auto first = static_cast<unsigned char>(word.front());
  const bool starts_with_letter =
      (first >= 'a' && first <= 'z') || first == '_' ||
      (first >= 0xc3 && first != 0xe2 && first != 0xef && first != 0xd9);
  return starts_with_letter && !may_be_date && !is_one_of(word, "true false");
}

}  // namespace

std::string TableStyle::text(std::string_view text) const {
  if (!for_spreadsheet) return as_field(text);
  const bool is_safe = !text.empty() && (is_short_integer(text) || stays_a_word(text));
  const std::string cell = std::string(is_safe ? "" : "'").append(text);
  return cell.find_first_of(",;\t\r\n\" ") == std::string::npos ? cell : in_csv_quotes(cell);
}

std::string TableStyle::number(std::string digits) const {
  if (for_spreadsheet && !digits.empty() && !is_short_integer(digits)) digits.insert(0, 1, '\'');
  return digits;
}

void TableStyle::write_row(const std::vector<std::string>& cells, Output& output) const {
  output.print("{}\n", fmt::join(cells, std::string(1, separator())));
}

}  // namespace stpaths
