// Recognizes a header row, and finds the columns that hold the edges.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "stpaths/read.h"

namespace stpaths {

struct Row {
  std::uint64_t line;
  std::vector<std::string> cells;
};

struct Columns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> type{};  // Gephi's: Directed or Undirected.
};

struct TableHeader {
  // How sure we are. Short of `certain`, it depends on whether the row's names come again.
  enum class Evidence {
    certain,
    known_names,  // Such as source and target.
    text_over_numbers,
  };

  Row row;
  Evidence evidence;
};

struct TableHead {
  std::optional<TableHeader> header;  // Any rows above it are a title.
  Columns columns;
  bool names_columns = false;  // The header says which they are.
};

// `rows` are the first of the table. Throws InputError if the columns cannot be told.
TableHead find_table_head(std::span<const Row> rows, const ReadOptions& options);

// Whether the cells include names such as source and target.
bool names_edge_columns(const std::vector<std::string>& cells);

}  // namespace stpaths
