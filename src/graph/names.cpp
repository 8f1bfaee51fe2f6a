#include "graph/names.h"

#include <algorithm>

#include "graph/rows.h"
#include "support/text.h"

namespace stpaths {
namespace {

template <class Sorted, class Value>
std::optional<Vertex> position_in(const Sorted& sorted, const Value& value, Vertex first) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), value);
  if (found == sorted.end() || *found != value) return std::nullopt;
  return first + static_cast<Vertex>(found - sorted.begin());
}

}  // namespace

std::optional<std::uint32_t> parse_id(std::string_view name) {
  if (name.empty() || !is_digit(name.front())) return std::nullopt;
  if (name.size() > 1 && name.front() == '0') return std::nullopt;
  const auto value = parse_unsigned(name);
  if (!value || *value >= vertex_limit) return std::nullopt;
  return static_cast<std::uint32_t>(*value);
}

VertexNames::VertexNames() : VertexNames(Table{}) {}

VertexNames::VertexNames(Table&& table) : table_(std::make_shared<const Table>(std::move(table))) {}

std::string VertexNames::name(Vertex vertex) const {
  return table_->shown.empty() ? id(vertex) : table_->shown.at(vertex);
}

std::string VertexNames::id(Vertex vertex) const { return table_->id(vertex); }

std::optional<Vertex> VertexNames::find_id(std::string_view id) const { return table_->find(id); }

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  auto vertex = find_id(name);
  if (!table_->shown.empty()) {
    return vertex && table_->shown[*vertex] == name ? vertex : find_label(name);
  }
  if (!vertex && !table_->implied_suffix.empty()) {
    vertex = find_id(std::string(name) + table_->implied_suffix);
  }
  return vertex || table_->naming == Naming::id ? vertex : find_label(name);
}

std::optional<Vertex> VertexNames::find_rival(std::string_view name) const {
  if (table_->naming != Naming::either || table_->labels.empty()) return std::nullopt;
  const auto vertex = find_id(name);
  for (const Vertex owner : table_->labelled(name)) {
    if (vertex && owner != vertex) return owner;
  }
  return std::nullopt;
}

std::optional<Vertex> VertexNames::find_label(std::string_view label) const {
  const std::vector<Vertex> owners = table_->labelled(label);
  return owners.size() == 1 ? std::optional(owners.front()) : std::nullopt;
}

std::string VertexNames::Table::id(Vertex vertex) const {
  if (vertex >= id_count) return texts.at(vertex - id_count);
  return std::to_string(ids.empty() ? first_id + vertex : ids[vertex]);
}

std::optional<Vertex> VertexNames::Table::find(std::string_view name) const {
  const auto id = parse_id(name);
  if (!id) return position_in(texts, name, id_count);
  if (!ids.empty()) return position_in(ids, *id, 0);
  if (*id < first_id || *id - first_id >= id_count) return std::nullopt;
  return *id - first_id;
}

std::vector<Vertex> VertexNames::Table::labelled(std::string_view label) const {
  std::vector<Vertex> owners;
  auto entry = std::ranges::lower_bound(labels, std::pair{std::string(label), Vertex{0}});
  for (; entry != labels.end() && entry->first == label; ++entry) owners.push_back(entry->second);
  return owners;
}

}  // namespace stpaths
