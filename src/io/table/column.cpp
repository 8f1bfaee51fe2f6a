#include "io/table/column.h"

#include <algorithm>

#include "support/text.h"
#include "support/tidy_name.h"

namespace stpaths {

Column::Column(std::span<const Row> rows, std::size_t position) {
  std::optional<std::uint64_t> previous;
  values_.reserve(rows.size());
  for (const Row& row : rows) {
    if (position >= row.cells.size()) continue;
    const std::string& cell = row.cells[position];
    values_.insert(cell);
    const auto stem = std::string_view(cell).substr(0, cell.find_last_not_of("0123456789") + 1);
    if (++cells_ == 1) stem_ = stem;
    if (stem_ != stem || stem == cell) stem_.reset();
    longest_ = std::max(longest_, cell.size());
    numbers_ += is_numeric(cell) ? 1U : 0U;
    ids_ += all_digits(cell) ? 1U : 0U;
    has_fraction_ = has_fraction_ || is_fraction(cell);
    const auto number = parse_unsigned(cell);
    ascends_ = ascends_ && number > previous;
    previous = number;
  }
}

double Column::overlap(const Column& other) const {
  const auto shared = std::ranges::count_if(
      values_, [&](std::string_view value) { return !value.empty() && other.has(value); });
  const std::size_t fewer = std::max<std::size_t>(std::min(distinct(), other.distinct()), 1);
  return static_cast<double>(shared) / static_cast<double>(fewer);
}

bool is_fraction(std::string_view cell) {
  return !all_digits(cell) && is_numeric(cell) &&
         tidy_name(cell.substr(cell.starts_with('-') ? 1 : 0)).find_first_of(".,") !=
             std::string::npos;
}

}  // namespace stpaths
