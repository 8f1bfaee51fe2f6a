// Judges a table's layout from its first rows.
#pragma once

#include <optional>

#include "io/table/header.h"
#include "io/table/preamble.h"
#include "io/table/row_parser.h"

namespace stpaths {

struct TableSurvey {
  Preamble preamble;
  TableLayout layout;
  std::optional<TableHeader> header;     // It may be a comment.
  std::optional<Row> first_row;          // Below the header.
  bool first_row_may_be_header = false;  // Its words are unknown, and no row near it has them.
  std::vector<std::uint64_t> title_lines;
};

// Consumes the header and all above it. Throws InputError if the layout is ambiguous.
TableSurvey survey_table(LineReader& lines, ReadOptions options);

}  // namespace stpaths
