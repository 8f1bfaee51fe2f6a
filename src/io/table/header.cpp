#include "io/table/header.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {
namespace {

using Cells = std::vector<std::string>;
using Evidence = TableHeader::Evidence;
using Names = std::initializer_list<std::string_view>;

// "Source ID", "source_id" and ":SOURCE-ID" are all "sourceid".
std::string simplified(std::string_view cell) {
  std::string name = lower_case(cell);
  std::erase_if(name, [](char c) { return contains(" _-.:#%", c); });
  return name;
}

// The first cell that is one of the stems, alone or with an ending such as "id".
std::optional<std::size_t> find_column(const Cells& cells, Names stems) {
  for (const std::string_view ending : {"", "id", "node", "nodeid", "vertex", "name"}) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const std::string name = simplified(cells[column]);
      if (!name.ends_with(ending)) continue;
      const auto stem = std::string_view(name).substr(0, name.size() - ending.size());
      if (std::ranges::find(stems, stem) != stems.end()) return column;
    }
  }
  return std::nullopt;
}

std::optional<Columns> known_columns(const Cells& cells) {
  // A pair before its mixtures: a table with from and to may also cite a "source".
  const std::array<std::array<Names, 2>, 3> pairs{{
      {{{"source"}, {"target"}}},
      {{{"from"}, {"to"}}},
      {{{"source", "src", "from", "origin"},
        {"target", "tgt", "trg", "dst", "dest", "destination", "to"}}},
  }};
  for (const auto& [sources, targets] : pairs) {
    const auto source = find_column(cells, sources);
    const auto target = find_column(cells, targets);
    if (source && target) return Columns{*source, *target};
  }
  return std::nullopt;
}

// Two columns such as node1 and node2, or gene_a and gene_b.
std::optional<Columns> twin_columns(const Cells& cells) {
  for (std::size_t source = 0; source < cells.size(); ++source) {
    std::string twin = simplified(cells[source]);
    if (twin.empty() || (twin.back() != '1' && twin.back() != 'a')) continue;
    ++twin.back();
    if (const auto target = find_column(cells, {twin})) return Columns{source, *target};
  }
  return std::nullopt;
}

// In a header whose names we do not know.
Columns likely_columns(const Row& header) {
  const Cells& cells = header.cells;
  if (cells.size() <= 2) return {};
  const auto attribute =
      find_column({cells[0], cells[1]}, {"", "index", "edge", "row", "weight", "time", "timestamp",
                                         "date", "year", "type", "label", "value", "count"});
  const auto twins = twin_columns(cells);
  if (twins && (attribute || (twins->source == 0 && twins->target == 1))) return *twins;
  if (!twins && !attribute) return {};
  throw InputError(
      header.line,
      "it is not clear which columns are the source and the target; name them with --columns A,B");
}

bool is_text_over_numbers(std::span<const Row> rows) {
  const Cells& first = rows.front().cells;
  if (rows.size() < 2 || first.size() < 2 || std::ranges::any_of(first, is_numeric)) return false;
  for (std::size_t column = 0; column < first.size(); ++column) {
    const bool numbers = std::ranges::all_of(rows.subspan(1), [&](const Row& row) {
      return column < row.cells.size() && is_numeric(row.cells[column]);
    });
    if (numbers) return true;
  }
  return false;
}

std::optional<std::size_t> requested_column(const Cells& cells, const std::string& request) {
  if (const auto position = parse_unsigned(request); position > 0U) return *position - 1;
  const auto named = std::ranges::find(cells, lower_case(request), lower_case);
  if (named == cells.end()) return std::nullopt;
  return static_cast<std::size_t>(named - cells.begin());
}

std::optional<Columns> requested_columns(const Cells& cells,
                                         const std::array<std::string, 2>& request) {
  const auto source = requested_column(cells, request[0]);
  const auto target = requested_column(cells, request[1]);
  if (!source || !target) return std::nullopt;
  return Columns{*source, *target};
}

// The first row that `accepts`, if only a title stands above it. A title fills one cell, or is
// prose in a table whose rows have fewer or more words.
template <class Accepts>
std::optional<std::size_t> find_below_title(std::span<const Row> rows, Accepts accepts) {
  constexpr std::size_t longest_title = 8;
  for (std::size_t index = 0; index < rows.size() && index <= longest_title; ++index) {
    if (!accepts(index)) continue;
    const bool only_title_above = std::ranges::none_of(rows.first(index), [&](const Row& row) {
      return row.cells.size() >= 2 && (row.cells.size() == rows[index].cells.size() ||
                                       (is_numeric(row.cells[0]) && is_numeric(row.cells[1])));
    });
    return only_title_above ? std::optional(index) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<TableHeader> find_header(std::span<const Row> rows, const ReadOptions& options) {
  const auto& request = options.columns;
  const bool by_name = request && !std::ranges::all_of(*request, all_digits);
  const auto named = find_below_title(rows, [&](std::size_t index) {
    const Cells& cells = rows[index].cells;
    return (by_name ? requested_columns(cells, *request) : known_columns(cells)).has_value();
  });
  if (named) {
    const bool certain =
        by_name || options.header == true || *named > 0 || rows[0].cells.size() > 2;
    return TableHeader{rows[*named], certain ? Evidence::certain : Evidence::known_names};
  }
  if (options.header == true) return TableHeader{rows.front(), Evidence::certain};

  const auto first_wide =
      std::ranges::find_if(rows, [](const Row& row) { return row.cells.size() > 1; });
  if (first_wide == rows.end() || !is_text_over_numbers({first_wide, rows.end()}))
    return std::nullopt;
  const bool has_title = first_wide != rows.begin();
  return TableHeader{*first_wide, has_title ? Evidence::certain : Evidence::text_over_numbers};
}

}  // namespace

TableHead find_table_head(std::span<const Row> rows, const ReadOptions& options) {
  TableHead head;
  if (!rows.empty() && options.header != false) head.header = find_header(rows, options);
  const Cells cells = head.header ? head.header->row.cells : Cells();

  if (const auto& request = options.columns) {
    const auto columns = requested_columns(cells, *request);
    if (!columns) {
      throw InputError(rows.empty() ? 0 : rows.front().line,
                       fmt::format("no header row has the columns {} and {}",
                                   in_quotes((*request)[0]), in_quotes((*request)[1])));
    }
    if (columns->source == columns->target) throw InputError("--columns names one column twice");
    head.columns = *columns;
  } else if (head.header) {
    const auto known = known_columns(cells);
    head.names_columns = known.has_value();
    head.columns = known ? *known : likely_columns(head.header->row);
  }
  head.columns.type = find_column(cells, {"type"});
  return head;
}

bool names_edge_columns(const Cells& cells) { return known_columns(cells).has_value(); }

}  // namespace stpaths
