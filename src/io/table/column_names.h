// What the names in a header say about which columns hold the edges.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stpaths {

using Cells = std::vector<std::string>;

struct Columns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> type{};  // Gephi's: Directed, Undirected or Mutual.
  bool is_certain = false;            // Their names leave no doubt.

  [[nodiscard]] bool are_first_two() const { return source == 0 && target == 1; }
};

// The first cell that is one of the blank-separated stems, alone or with an ending such as "id".
std::optional<std::size_t> find_column(const Cells& cells, std::string_view stems);

// Names that can mean nothing else: source and target, FromNodeId and ToNodeId, subject and object,
// and those of Neo4j and Gremlin.
std::optional<Columns> known_columns(const Cells& cells);

// Names that hold such words: start_station and end_station. Every pair that fits.
std::vector<Columns> suggested_columns(const Cells& cells);

// Names such as node1 and node2, or gene_a and gene_b.
std::optional<Columns> twin_columns(const Cells& cells);

// A name such as id, weight or date.
bool names_an_attribute(const std::string& cell);

// A name such as id, or BioGRID's "Interaction ID".
bool names_edge_ids(const std::string& cell);

// What pandas and R put above their row numbers: mostly nothing.
bool names_an_index(const std::string& cell);

// What tells Neo4j's ":START_ID(Person)" from ":END_ID(Film)"; empty for other names.
std::string_view id_space(std::string_view cell);

// A name such as No. or trip_id.
bool may_name_row_numbers(const std::string& cell);

std::optional<std::size_t> type_column(const Cells& cells);

}  // namespace stpaths
