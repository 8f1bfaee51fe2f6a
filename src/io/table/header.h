// Recognizes a header row, and finds the columns that hold the edges.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "io/table/column_names.h"
#include "stpaths/read.h"

namespace stpaths {

struct Row {
  std::uint64_t line;
  Cells cells;
  bool is_comment = false;  // A header that starts with # or %.
};

struct TableHeader {
  // What to make of the row if its names turn out to be vertices.
  enum class IfNamesRecur { still_a_header, ask, an_edge };

  Row row;
  IfNamesRecur if_names_recur;
};

// `rows` are the first of the table. Any above the header are a title.
std::optional<TableHeader> find_header(std::span<const Row> rows, const ReadOptions& options);

// `header` is empty if there is none; `body` holds the first rows below it. Throws InputError if
// the columns cannot be told.
Columns find_columns(const Row& header, std::span<const Row> body, const ReadOptions& options);

// The columns of --columns, if a header with these cells has them.
std::optional<Columns> requested_columns(const Cells& cells,
                                         const std::array<std::string, 2>& request);

bool wants_columns_by_name(const ReadOptions& options);

bool is_ragged(std::span<const Row> rows);

// Whether the first cells count up from 0 or 1.
bool is_numbered(std::span<const Row> rows);

// Whether another of the rows has one of its words as a name. Then "from to" is just an edge.
bool shares_a_name(const Row& row, std::span<const Row> rows);

}  // namespace stpaths
