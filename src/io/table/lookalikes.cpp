#include "io/table/lookalikes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/input_error.h"
#include "io/table/tidy_name.h"
#include "support/text.h"

namespace stpaths {
namespace {

// Square, and either of zeros and ones or with nothing on its diagonal.
bool is_matrix(std::span<const Row> rows, std::size_t label_columns, bool is_whole_table) {
  if (rows.empty() || rows.front().cells.size() < label_columns + 3) return false;
  const std::size_t size = rows.front().cells.size() - label_columns;
  if (is_whole_table ? rows.size() != size : rows.size() > size) return false;
  if (std::ranges::any_of(
          rows, [&](const Row& row) { return row.cells.size() != label_columns + size; })) {
    return false;
  }

  const auto at = [&](std::size_t i, std::size_t j) -> const std::string& {
    return rows[i].cells[label_columns + j];
  };
  bool binary = true;
  bool zero_diagonal = true;
  bool symmetric = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      if (!is_numeric(at(i, j))) return false;
      binary = binary && (is_zero(at(i, j)) || tidy_name(at(i, j)) == "1");
      symmetric = symmetric && (j >= i || at(i, j) == at(j, i));
    }
    zero_diagonal = zero_diagonal && is_zero(at(i, i));
  }
  return binary || (zero_diagonal && (size > 3 || symmetric));
}

// The first row lists the names that the first column does.
bool is_labelled_alike(std::span<const Row> rows) {
  const Cells& top = rows.front().cells;
  if (rows.size() < 3 || top.size() < rows.size() || (!top[0].empty() && is_numeric(top[1]))) {
    return false;
  }
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].cells.front() != top[i]) return false;
  }
  return top[0].empty() || (rows[1].cells.size() > 1 && is_zero(rows[1].cells[1]));
}

// KONECT may give a weight and a time in some rows only, so four columns prove nothing.
bool is_adjacency_list(std::span<const Row> rows) {
  std::set<std::size_t> widths;
  for (const Row& row : rows) {
    if (!std::ranges::all_of(row.cells, all_digits)) return false;
    widths.insert(row.cells.size());
  }
  return widths.size() >= 3 && *widths.rbegin() > 4;
}

bool holds_fractions(std::span<const Row> rows, std::size_t column) {
  bool has_fraction = false;
  for (const Row& row : rows) {
    if (!is_numeric(row.cells[column])) return false;
    has_fraction =
        has_fraction || tidy_name(row.cells[column]).find_first_of(".,") != std::string::npos;
  }
  return has_fraction;
}

// As in "a -> b" and Cytoscape's "a pp b": a few words that are never sources, between two columns
// that share names.
bool has_relation_in_the_middle(std::span<const Row> rows) {
  std::array<std::set<std::string_view>, 3> values;
  for (const Row& row : rows) {
    if (is_numeric(row.cells[1])) return false;
    for (std::size_t column = 0; column < values.size(); ++column) {
      values[column].insert(row.cells[column]);
    }
  }
  const auto shares_with_first = [&](std::size_t column) {
    return std::ranges::any_of(values[column],
                               [&](std::string_view value) { return values[0].contains(value); });
  };
  if (values[1].contains("->") || values[1].contains("--")) return values[1].size() == 1;
  return 2 * values[1].size() <= rows.size() && !shares_with_first(1) && shares_with_first(2);
}

}  // namespace

void refuse_adjacency(std::span<const Row> rows, bool is_whole_table) {
  if (rows.empty()) return;
  bool matrix = is_labelled_alike(rows);
  for (const std::size_t label_rows : {0U, 1U}) {
    for (const std::size_t label_columns : {0U, 1U}) {
      matrix = matrix || is_matrix(rows.subspan(label_rows), label_columns, is_whole_table);
    }
  }
  if (!matrix && !is_adjacency_list(rows)) return;
  throw InputError(rows.front().line,
                   fmt::format("this looks like an adjacency {}, not one edge a line; if the first "
                               "two columns are edges, say so with --columns 1,2",
                               matrix ? "matrix" : "list"));
}

void refuse_row_names(std::span<const Row> rows) {
  if (rows.size() < 3 || rows.front().cells.size() < 2 ||
      std::ranges::any_of(rows.front().cells, is_numeric)) {
    return;
  }
  const auto body = rows.subspan(1);
  const std::size_t width = rows.front().cells.size() + 1;
  if (!is_numbered(body) ||
      std::ranges::any_of(body, [&](const Row& row) { return row.cells.size() != width; })) {
    return;
  }
  throw InputError(rows.front().line,
                   "this header is a cell short, and the first column may be row "
                   "numbers; give the columns' positions, as in --header --columns 2,3");
}

void refuse_leading_attributes(std::span<const Row> body) {
  if (body.empty() ||
      std::ranges::any_of(body, [](const Row& row) { return row.cells.size() < 3; })) {
    return;
  }
  const bool weights = holds_fractions(body, 0) != holds_fractions(body, 1);
  if (!weights && !has_relation_in_the_middle(body)) return;
  throw InputError(
      body.front().line,
      fmt::format("one of the first two columns seems to hold {}; give the source's and the "
                  "target's with --columns, as in --columns 1,3{}",
                  weights ? "weights" : "kinds of edge",
                  body.front().cells[1] == "->" ? " --directed" : ""));
}

}  // namespace stpaths
