// Parses Z without ever passing through floating point.
#include <fmt/core.h>

#include <cmath>

#include "stpaths/count.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths {
namespace {

// GMP aborts on a number that does not fit in memory, so absurd exponents are refused first.
constexpr double max_digits = 1e8;

class ThresholdParser {
 public:
  explicit ThresholdParser(std::string_view text) : text_(text) {}

  [[nodiscard]] Count parse() const {
    const std::size_t caret = text_.find('^');
    Count value = caret == std::string_view::npos
                      ? scientific()
                      : power(integer(text_.substr(0, caret)), integer(text_.substr(caret + 1)));
    if (value == 0) refuse("must be at least 1");
    return value;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    throw Error(fmt::format("the threshold {} {}", in_quotes(text_), cause));
  }

  [[noreturn]] void refuse_form() const {
    refuse("is not a positive integer such as 1000000, 1_000_000, 1,000,000, 2.5e30 or 2^64");
  }

  [[nodiscard]] Count integer(std::string_view text) const {
    // Commas must group threes: "1,5" is a fraction in much of the world.
    const bool has_commas = text.find(',') != std::string_view::npos;
    std::string digits;
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool between_digits = i > 0 && i + 1 < text.size() && is_digit(text[i - 1]);
      const bool separator = has_commas ? (text.size() - i) % 4 == 0 : text[i] == '_';
      if (separator && between_digits && text[i] == (has_commas ? ',' : '_')) continue;
      if (separator || !is_digit(text[i])) refuse_form();
      digits += text[i];
    }
    if (digits.empty()) refuse_form();
    return Count(digits, 10);
  }

  [[nodiscard]] Count power(const Count& base, const Count& exponent) const {
    if (base <= 1) return base;
    long base_exponent = 0;
    const double base_mantissa = mpz_get_d_2exp(&base_exponent, base.get_mpz_t());
    const double base_digits =
        std::log10(base_mantissa) + static_cast<double>(base_exponent) * std::log10(2.0);
    if (!exponent.fits_uint_p() || base_digits * exponent.get_d() > max_digits) {
      refuse("has more than 100 million digits");
    }
    Count result;
    mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
    return result;
  }

  [[nodiscard]] Count exponent_after(std::size_t marker) const {
    if (marker == std::string_view::npos) return 0;
    std::string_view text = text_.substr(marker + 1);
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    return negative ? Count(-integer(text)) : integer(text);
  }

  [[nodiscard]] Count scientific() const {
    const std::size_t marker = text_.find_first_of("eE");
    const std::string_view mantissa = text_.substr(0, marker);
    const std::size_t point = mantissa.find('.');
    Count value = integer(mantissa.substr(0, point));
    Count exponent = exponent_after(marker);
    if (point != std::string_view::npos) {
      const std::string_view fraction = mantissa.substr(point + 1);
      if (!all_digits(fraction)) refuse_form();
      if (marker == std::string_view::npos && fraction.size() == 3) {
        refuse("is ambiguous: group digits with _ or a comma, not a point");
      }
      value = value * power(10, fraction.size()) + integer(fraction);
      exponent -= fraction.size();
    }
    if (exponent >= 0) return value * power(10, exponent);
    if (-exponent > text_.size() || value % power(10, -exponent) != 0) refuse("is not an integer");
    return value / power(10, -exponent);
  }

  std::string_view text_;
};

}  // namespace

Count parse_threshold(std::string_view text) { return ThresholdParser(trimmed(text)).parse(); }

}  // namespace stpaths
