// What the names in a header say about which columns hold the edges.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace stpaths {

using Cells = std::vector<std::string>;

struct Columns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> type{};  // Gephi's: Directed, Undirected or Mutual.

  [[nodiscard]] bool are_first_two() const { return source == 0 && target == 1; }
};

// Names that can mean nothing else: source and target, FromNodeId and ToNodeId.
std::optional<Columns> known_columns(const Cells& cells);

// Names that hold such words: start_station and end_station. Every pair that fits.
std::vector<Columns> suggested_columns(const Cells& cells);

// Names such as node1 and node2, or gene_a and gene_b.
std::optional<Columns> twin_columns(const Cells& cells);

// A name such as id, weight or date.
bool names_an_attribute(const std::string& cell);

// A name such as No. or trip_id.
bool may_name_row_numbers(const std::string& cell);

std::optional<std::size_t> type_column(const Cells& cells);

}  // namespace stpaths
