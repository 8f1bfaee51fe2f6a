// The storage behind VertexNames.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stpaths/graph.h"
#include "support/buffer.h"

namespace stpaths {

// Names that are ids come first, in numeric order, then all others in byte order. So no index is
// needed, and a file gets the same numbering however it was split among threads.
struct VertexNames::Table {
  Vertex id_count = 0;
  std::uint32_t first_id = 0;
  Buffer<std::uint32_t> ids{};  // Empty if they count up from first_id without a gap.
  std::vector<std::string> texts{};
  std::vector<std::pair<std::string, Vertex>> labels{};  // Sorted.

  Naming naming = Naming::either;
  std::vector<std::string> shown{};  // Under Naming::label, each vertex's name.
  std::string implied_suffix{};      // In GFA, "12" means "12+".

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(id_count + texts.size()); }

  // These two know no labels.
  [[nodiscard]] std::string id(Vertex vertex) const;
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;

  [[nodiscard]] std::vector<Vertex> labelled(std::string_view label) const;
};

// An id is a name that is a number below 2^31 in its one plain spelling: "007" is not "7".
std::optional<std::uint32_t> parse_id(std::string_view name);

}  // namespace stpaths
