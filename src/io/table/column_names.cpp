#include "io/table/column_names.h"

#include <algorithm>
#include <array>

#include "support/text.h"

namespace stpaths {
namespace {

constexpr std::string_view punctuation = " _-.:#%~@";

// Each pair lists, separated by spaces, words for the source and for the target. A pair comes
// before its mixtures: a table with from and to may also cite a "source".
constexpr std::array<std::array<std::string_view, 2>, 5> known_pairs{{
    {"source", "target"},
    {"from", "to"},
    {"source src from origin", "target tgt trg dst dest destination to"},
    {"outv outvertex", "inv invertex"},
    {"subject subj", "object obj"},
}};

// "Source ID", "source_id" and ":SOURCE-ID" are all "sourceid". Gremlin's "~from:String" is "from".
std::string simplified(std::string_view cell) {
  std::string name = lower_case(cell.starts_with('~') ? cell.substr(0, cell.find(':')) : cell);
  std::erase_if(name, [](char c) { return contains(punctuation, c); });
  return name;
}

// Neo4j's ":START_ID", "person:START_ID" or ":START_ID(Person)".
std::optional<std::size_t> neo4j_column(const Cells& cells, std::string_view field) {
  const auto found = std::ranges::find_if(cells, [&](const std::string& cell) {
    return lower_case(cell.substr(0, cell.find('('))).ends_with(field);
  });
  if (found == cells.end()) return std::nullopt;
  return static_cast<std::size_t>(found - cells.begin());
}

// Words that name the ends of an edge only around such a middle: elsewhere the head is the target.
bool heads_triples(const Cells& cells) {
  if (cells.size() < 3) return false;
  const std::string ends = simplified(cells[0]) + "," + simplified(cells[2]);
  return is_one_of(ends, "s,o h,t head,tail headid,tailid headentity,tailentity") &&
         is_one_of(simplified(cells[1]), "p r rel relation relationid predicate");
}

bool has_word(std::string_view cell, std::string_view list) {
  std::string spaced = lower_case(cell);
  std::ranges::replace_if(
      spaced, [](char c) { return contains(punctuation, c); }, ' ');
  return std::ranges::any_of(words(spaced),
                             [&](std::string_view word) { return is_one_of(word, list); });
}

std::vector<std::size_t> columns_with_word(const Cells& cells, std::string_view list) {
  constexpr std::size_t enough = 2;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < cells.size() && columns.size() < enough; ++column) {
    if (has_word(cells[column], list) && !has_word(cells[column], "time date year")) {
      columns.push_back(column);
    }
  }
  return columns;
}

}  // namespace

std::optional<std::size_t> find_column(const Cells& cells, std::string_view stems) {
  Cells names(cells.size());
  std::ranges::transform(cells, names.begin(), simplified);
  for (const std::string_view ending : {"", "id", "node", "nodeid", "vertex", "name"}) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      const std::string_view name = names[column];
      if (name.ends_with(ending) && is_one_of(name.substr(0, name.size() - ending.size()), stems)) {
        return column;
      }
    }
  }
  return std::nullopt;
}

std::optional<Columns> known_columns(const Cells& cells) {
  const auto start = neo4j_column(cells, ":start_id");
  if (const auto end = start ? neo4j_column(cells, ":end_id") : std::nullopt) {
    return Columns{*start, *end};
  }
  if (heads_triples(cells)) return Columns{0, 2};
  for (const auto& [sources, targets] : known_pairs) {
    const auto source = find_column(cells, sources);
    const auto target = source ? find_column(cells, targets) : std::nullopt;
    if (target) return Columns{*source, *target};
  }
  return std::nullopt;
}

std::vector<Columns> suggested_columns(const Cells& cells) {
  std::vector<Columns> pairs;
  for (const std::size_t source : columns_with_word(cells, "source src from origin start sender")) {
    for (const std::size_t target :
         columns_with_word(cells, "target dst dest destination to end receiver")) {
      if (source != target) pairs.push_back({source, target});
    }
  }
  return pairs;
}

std::optional<Columns> twin_columns(const Cells& cells) {
  constexpr std::size_t widest = 64;  // The search is quadratic, and a matrix has thousands.
  Cells names(std::min(cells.size(), widest));
  std::transform(cells.begin(), cells.begin() + std::ssize(names), names.begin(), simplified);
  for (std::size_t source = 0; source < names.size(); ++source) {
    std::string twin = names[source];
    if ((!twin.ends_with('1') && !twin.ends_with('a')) || all_digits(twin)) continue;
    ++twin.back();
    const auto target = std::ranges::find(names, twin);
    // V1, V2 and V3 are just numbered.
    ++twin.back();
    if (target != names.end() && (source == 0 || std::ranges::count(names, twin) == 0)) {
      return Columns{source, static_cast<std::size_t>(target - names.begin())};
    }
  }
  return std::nullopt;
}

bool names_an_attribute(const std::string& cell) {
  const std::string name = simplified(cell);
  return name.empty() || names_edge_ids(cell) ||
         find_column({cell},
                     "index edge row weight time timestamp date year type label value count "
                     "edgetype relation predicate");
}

bool names_edge_ids(const std::string& cell) {
  return simplified(cell) == "id" || names_an_index(cell) ||
         (has_word(cell, "id") && has_word(cell, "edge link interaction relationship"));
}

bool names_an_index(const std::string& cell) {
  const std::string name = simplified(cell);
  return name.empty() || name == "index" || name == "unnamed0";
}

std::string_view id_space(std::string_view cell) {
  const std::size_t start = cell.find("_ID(");
  return start == std::string_view::npos ? "" : cell.substr(start);
}

bool may_name_row_numbers(const std::string& cell) {
  const std::string name = simplified(cell);
  return name.ends_with("id") || is_one_of(name, "n no nr num number line item");
}

std::optional<std::size_t> type_column(const Cells& cells) { return find_column(cells, "type"); }

}  // namespace stpaths
