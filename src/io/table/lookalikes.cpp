#include "io/table/lookalikes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "graph/names.h"
#include "io/input_error.h"
#include "io/table/tidy_name.h"
#include "support/text.h"

namespace stpaths {
namespace {

bool is_zero_or_one(std::string_view cell) {
  return is_zero(cell) || cell == "1" || (cell.starts_with("1.") && is_zero(cell.substr(2)));
}

template <class Predicate>
bool all_cells(std::span<const Row> rows, Predicate predicate) {
  return std::ranges::all_of(
      rows, [&](const Row& row) { return std::ranges::all_of(row.cells, predicate); });
}

bool is_matrix(std::span<const Row> rows, bool is_whole_table) {
  const std::size_t width = rows.front().cells.size();
  const bool fits = is_whole_table ? rows.size() == width : rows.size() <= width;
  if (width < 3 || !fits || !all_cells(rows, is_numeric)) return false;
  if (std::ranges::any_of(rows, [&](const Row& row) { return row.cells.size() != width; }))
    return false;
  bool zero_diagonal = true;
  bool symmetric = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    zero_diagonal = zero_diagonal && is_zero(rows[i].cells[i]);
    for (std::size_t j = 0; j < i; ++j)
      symmetric = symmetric && rows[i].cells[j] == rows[j].cells[i];
  }
  return all_cells(rows, is_zero_or_one) || (zero_diagonal && (width > 3 || symmetric));
}

// KONECT may give a weight and a time in some rows only, so four columns prove nothing.
bool is_adjacency_list(std::span<const Row> rows) {
  std::set<std::size_t> widths;
  for (const Row& row : rows) widths.insert(row.cells.size());
  return widths.size() >= 3 && *widths.rbegin() > 4 && all_cells(rows, all_digits);
}

struct IdUse {
  Label least = vertex_limit;
  Label greatest = 0;
  std::size_t distinct = 0;  // Meaningful if they could be that many vertices.
};

// Of every edge but the first.
IdUse survey_ids(const RawEdges& edges, Vertex vertex_count) {
  IdUse ids;
  std::vector<bool> used(std::min<EdgeIndex>(vertex_count, 2 * edges.size()) + 1);
  const auto note = [&](Label label) {
    if (label >= first_text_label) return;
    ids.least = std::min(ids.least, label);
    ids.greatest = std::max(ids.greatest, label);
    if (label < used.size() && !used[label]) {
      used[label] = true;
      ++ids.distinct;
    }
  };
  for (const RawBatch& batch : edges.batches) {
    for (const auto [from, to] : batch.edges.subspan(&batch == edges.batches.data() ? 1 : 0)) {
      note(from);
      note(to);
    }
  }
  return ids;
}

}  // namespace

void refuse_adjacency(std::span<const Row> rows, bool is_whole_table) {
  if (rows.empty()) return;
  const bool matrix = is_matrix(rows, is_whole_table);
  if (!matrix && !is_adjacency_list(rows)) return;
  throw InputError(rows.front().line,
                   fmt::format("this looks like an adjacency {}, not one edge a line; if the first "
                               "two columns are edges, say so with --columns 1,2",
                               matrix ? "matrix" : "list"));
}

void refuse_leading_weights(std::span<const Row> rows) {
  const auto is_weight_column = [&](std::size_t column) {
    bool has_fraction = false;
    for (const Row& row : rows) {
      if (row.cells.size() < 3 || !is_numeric(row.cells[column])) return false;
      has_fraction =
          has_fraction || tidy_name(row.cells[column]).find_first_of(".,") != std::string::npos;
    }
    return has_fraction;
  };
  if (is_weight_column(0) == is_weight_column(1)) return;
  throw InputError(rows.front().line,
                   "one of the first two columns looks like weights; name the "
                   "source and the target with --columns, as in --columns 2,3");
}

bool is_row_of_counts(const Row& row, const RawEdges& edges) {
  // "VERTICES VERTICES EDGES", as in Matrix Market, needs no test: as a loop it changes no path.
  if (row.cells.size() != 2) return false;
  const auto vertex_count = parse_id(row.cells[0]);
  const auto edge_count = parse_id(row.cells[1]);
  const EdgeIndex rows_below = edges.size() - 1;
  if (!vertex_count || !edge_count || rows_below == 0 || *edge_count < rows_below) return false;
  if (edges.max_id > std::max(*vertex_count, *edge_count)) return false;

  const IdUse ids = survey_ids(edges, *vertex_count);
  if (ids.least == vertex_limit) return *edge_count == rows_below;  // All other names are text.
  const bool ids_fit =
      ids.greatest < *vertex_count || (ids.greatest == *vertex_count && ids.least > 0);
  if (!ids_fit || edges.has_texts()) return false;
  if (*edge_count > rows_below) {
    // In a small or sparse graph, an edge between two high ids is no surprise.
    if (rows_below < 10 || *edge_count < EdgeIndex{*vertex_count} + *vertex_count / 20 + 10)
      return false;
    throw InputError(
        row.line,
        fmt::format("this seems to promise {} edges, but the file has {}; it may be cut off. If "
                    "this line is an edge, say so with --no-header",
                    *edge_count, rows_below));
  }

  // If either number is no vertex, the row as an edge would lie on no path between the others.
  const bool counts_all = ids.distinct == *vertex_count;
  const bool joins_vertices = ids.greatest == *vertex_count && *edge_count < *vertex_count;
  if (!joins_vertices) return counts_all || *edge_count > *vertex_count;
  if (!counts_all) return false;
  throw InputError(row.line,
                   "this could be an edge, or the numbers of vertices and edges; say which "
                   "with --no-header (an edge) or --header");
}

}  // namespace stpaths
