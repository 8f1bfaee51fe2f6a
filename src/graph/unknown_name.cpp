// Explains why a name was not found, with a suggestion if a near one exists.
#include <fmt/core.h>

#include <algorithm>

#include "graph/names.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths {
namespace {

// NOLINTBEGIN(misc-no-recursion): no deeper than the limit.

// Insertions, deletions, changes and swaps of neighbours; `limit` if it takes that many or more.
std::size_t edit_distance(std::string_view left, std::string_view right, std::size_t limit) {
  const auto difference = [&] {
    return std::max(left.size(), right.size()) - std::min(left.size(), right.size());
  };
  if (difference() >= limit) return limit;
  while (!left.empty() && !right.empty() && left.front() == right.front()) {
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  if (left.empty() || right.empty()) return difference();
  // The limit is tiny, so trying each edit is cheaper than filling a table.
  std::size_t best = limit;
  const auto attempt = [&](std::size_t from_left, std::size_t from_right) {
    if (best > 1) {
      best = 1 + edit_distance(left.substr(from_left), right.substr(from_right), best - 1);
    }
  };
  attempt(1, 1);
  attempt(1, 0);
  attempt(0, 1);
  if (left.size() > 1 && right.size() > 1 && left[0] == right[1] && left[1] == right[0]) {
    attempt(2, 2);
  }
  return best;
}

// NOLINTEND(misc-no-recursion)

std::optional<std::string> nearest_text(const VertexNames::Table& table, std::string_view name) {
  const std::string wanted = lower_case(name);
  std::size_t limit = std::min<std::size_t>(2 + wanted.size() / 5, 4);
  std::optional<std::string> nearest;
  const auto consider = [&](const std::string& text) {
    const std::size_t distance = edit_distance(wanted, lower_case(text), limit);
    // Any one letter is a single change from any other.
    if (distance >= limit || distance >= std::max(wanted.size(), text.size())) return;
    limit = distance;
    nearest = text;
  };
  std::ranges::for_each(table.texts, consider);
  for (const auto& [label, vertex] : table.labels) consider(label);
  return nearest;
}

// "007" and "7.0" for 7.
std::optional<std::string> plain_spelling(const VertexNames::Table& table, std::string_view name) {
  name = trimmed(name);
  if (name.ends_with(".0")) name.remove_suffix(2);
  const auto number = parse_unsigned(name);
  if (!number || !table.find(std::to_string(*number))) return std::nullopt;
  return std::to_string(*number);
}

}  // namespace

Vertex VertexNames::at(std::string_view name) const {
  if (const auto vertex = find(name)) return *vertex;
  if (const auto owners = table_->labelled(name); !owners.empty()) {
    throw Error(fmt::format("{} vertices have the label {}; give an id, such as {} or {}",
                            owners.size(), in_quotes(name), in_quotes(this->name(owners[0])),
                            in_quotes(this->name(owners[1]))));
  }
  std::string hint;
  auto near = plain_spelling(*table_, name);
  if (!near) near = nearest_text(*table_, name);
  if (!near && name.size() > 2) {
    const auto longer = std::ranges::find_if(
        table_->texts, [&](const std::string& text) { return text.starts_with(name); });
    if (longer != table_->texts.end()) near = *longer;
  }
  if (near) {
    hint = fmt::format("; did you mean {}?", in_quotes(*near));
  } else if (table_->id_count > 0 && table_->texts.empty()) {
    hint = fmt::format("; the vertices are numbered from {} to {}{}", this->name(0),
                       this->name(table_->id_count - 1), table_->ids.empty() ? "" : ", with gaps");
  }
  throw Error(fmt::format("there is no vertex {}{}", in_quotes(name), hint));
}

}  // namespace stpaths
