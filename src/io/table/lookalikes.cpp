#include "io/table/lookalikes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "graph/names.h"
#include "io/input_error.h"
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

bool is_row_of_counts(const Row& row, const RawEdges& edges) {
  // "VERTICES EDGES", or "VERTICES VERTICES EDGES" as in a Matrix Market file without its banner,
  // which as an edge is a loop and changes no path.
  if (row.cells.size() != 2 || edges.has_texts()) return false;
  const auto vertex_count = parse_id(row.cells[0]);
  const auto edge_count = parse_id(row.cells[1]);
  if (!vertex_count || edge_count != edges.size() - 1 || edge_count == 0U) return false;

  Label least = vertex_limit;
  Label greatest = 0;
  std::vector<bool> used(std::min<EdgeIndex>(*vertex_count, 2 * edges.size()) + 1);
  for (const RawBatch& batch : edges.batches) {
    for (const auto [from, to] : batch.edges.subspan(&batch == edges.batches.data() ? 1 : 0)) {
      least = std::min({least, from, to});
      greatest = std::max({greatest, from, to});
      if (greatest < used.size()) used[from] = used[to] = true;
    }
  }
  if (greatest > *vertex_count || (least == 0 && greatest == *vertex_count)) return false;

  // If either number is no vertex, the row as an edge would lie on no path between the others.
  const bool counts_all = std::ranges::count(used, true) == *vertex_count;
  const bool joins_vertices = greatest == *vertex_count && *edge_count < *vertex_count;
  if (!joins_vertices) return counts_all || *edge_count > *vertex_count;
  if (!counts_all) return false;
  throw InputError(row.line,
                   "this could be an edge, or the numbers of vertices and edges; say "
                   "which with --no-header (an edge) or --header");
}

}  // namespace stpaths
