#pragma once

#include <span>
#include <vector>

#include "stpaths/graph.h"
#include "support/meter.h"

namespace stpaths {

// Numbered so that an arc between two components leads to the lower one.
class StrongComponents {
 public:
  StrongComponents(const Graph& graph, Meter& meter);

  [[nodiscard]] Vertex count() const { return static_cast<Vertex>(first_member_.size() - 1); }
  [[nodiscard]] Vertex largest_size() const;
  [[nodiscard]] Vertex component_of(Vertex vertex) const { return component_of_[vertex]; }

  [[nodiscard]] std::span<const Vertex> members(Vertex component) const {
    return {members_.data() + first_member_[component],
            members_.data() + first_member_[component + 1]};
  }

 private:
  std::vector<Vertex> component_of_;
  std::vector<Vertex> first_member_;
  std::vector<Vertex> members_;
};

}  // namespace stpaths
