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
  if (name.size() > 1 && name.front() == '0') return std::nullopt;
  const auto value = parse_unsigned(name);
  if (!value || *value >= vertex_limit) return std::nullopt;
  return static_cast<std::uint32_t>(*value);
}

VertexNames::VertexNames() : VertexNames(Table{}) {}

VertexNames::VertexNames(Table&& table) : table_(std::make_shared<const Table>(std::move(table))) {}

std::string VertexNames::name(Vertex vertex) const {
  if (vertex >= table_->id_count) return table_->texts.at(vertex - table_->id_count);
  return std::to_string(table_->ids.empty() ? table_->first_id + vertex : table_->ids[vertex]);
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  const auto vertex = table_->find(name);
  return vertex ? vertex : find_label(name);
}

std::optional<Vertex> VertexNames::find_label(std::string_view label) const {
  const std::vector<Vertex> owners = table_->labelled(label);
  return owners.size() == 1 ? std::optional(owners.front()) : std::nullopt;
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
