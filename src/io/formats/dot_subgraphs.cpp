#include "io/formats/dot_subgraphs.h"

#include <algorithm>

namespace stpaths {

void DotSubgraphs::open(const std::optional<std::string>& name) {
  Subgraph* anonymous = nullptr;
  Subgraph*& child = name ? current().children_[*name] : anonymous;
  if (child == nullptr) child = &subgraphs_.emplace_back();
  open_.emplace_back(child, log_.size());
}

DotSubgraphs::Subgraph& DotSubgraphs::close() {
  const auto [subgraph, start] = open_.back();
  open_.pop_back();
  if (start < log_.size()) subgraph->unread_.emplace_back(start, log_.size());
  return *subgraph;
}

std::span<const Label> DotSubgraphs::vertices(Subgraph& subgraph) const {
  std::vector<Label>& vertices = subgraph.vertices_;
  if (subgraph.unread_.empty()) return vertices;
  const std::ptrdiff_t known = std::ssize(vertices);
  for (const auto& [start, end] : std::exchange(subgraph.unread_, {})) {
    vertices.insert(vertices.end(), log_.data() + start, log_.data() + end);
  }
  std::sort(vertices.begin() + known, vertices.end());
  std::inplace_merge(vertices.begin(), vertices.begin() + known, vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

}  // namespace stpaths
