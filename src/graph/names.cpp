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
  const auto id = parse_id(name);
  if (!id) return position_in(table_->texts, name, table_->id_count);
  if (!table_->ids.empty()) return position_in(table_->ids, *id, 0);
  if (*id < table_->first_id || *id - table_->first_id >= table_->id_count) return std::nullopt;
  return *id - table_->first_id;
}

}  // namespace stpaths
