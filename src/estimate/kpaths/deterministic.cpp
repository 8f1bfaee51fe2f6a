// The paths on k vertices within 1 +- epsilon, always: the recursion of divider.h over explicit
// families, whose errors multiply along it. A vertex has a word for each family, from which its
// membership in any set follows.
#include <cmath>
#include <map>

#include "estimate/kpaths/divider.h"
#include "estimate/kpaths/parsimonious_family.h"

namespace stpaths::estimation {
namespace {

using FamilyByVertices = std::map<Vertex, ParsimoniousFamily>;

// The numbers of vertices of all the parts of a path that get divided.
std::vector<Vertex> divided_parts(Vertex vertices) {
  std::vector<Vertex> parts{vertices};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Vertex half : halves(parts[i])) {
      if (half > undivided_vertices) parts.push_back(half);
    }
  }
  return parts;
}

class ExplicitFamilies final : public Families {
 public:
  ExplicitFamilies(const FamilyByVertices& families, Vertex universe, Meter& meter)
      : families_(families) {
    for (const auto& [vertices, family] : families) {
      std::vector<Mask>& labels = labels_[vertices];
      for (Vertex vertex = 0; vertex < universe; ++vertex) {
        meter.spend(vertices);
        labels.push_back(family.label(vertex));
      }
    }
  }

  [[nodiscard]] std::uint64_t size(Vertex vertices) const override {
    return families_.at(vertices).size();
  }

  void fill(Vertex vertices, std::uint64_t first, unsigned stride,
            std::span<LaneSet> inside) override {
    const std::vector<Mask>& labels = labels_.at(vertices);
    std::ranges::fill(inside, 0);
    for (unsigned lane = 0; lane < (stride == 0 ? 1 : lane_count); ++lane) {
      const Mask selector = families_.at(vertices).selector(first + lane * stride);
      const auto lanes = static_cast<LaneSet>(stride == 0 ? first_bits(lane_count) : bit(lane));
      for (std::size_t vertex = 0; vertex < inside.size(); ++vertex) {
        inside[vertex] |=
            ParsimoniousFamily::contains(selector, labels[vertex]) ? lanes : LaneSet{};
      }
    }
  }

 private:
  const FamilyByVertices& families_;
  std::map<Vertex, std::vector<Mask>> labels_;
};

}  // namespace

Plan plan_deterministic(const ColoringInput& input, const KPathsQuery& query) {
  constexpr std::string_view method = "deterministic";
  if (input.vertices > tuning::most_colored_vertices) return impossible_plan(method);
  const std::vector<Vertex> parts = divided_parts(input.vertices);
  const double tolerance =
      std::expm1(std::log1p(query.epsilon) / static_cast<double>(parts.size()));
  FamilyByVertices families;
  double factor = 1;
  for (const Vertex part : parts) {
    const auto family = ParsimoniousFamily::smallest(input.graph.vertex_count(), part, tolerance);
    if (!family) return impossible_plan(method);
    families.emplace(part, *family);
    factor *= 1 + family->error();
  }
  const auto size = [&](Vertex vertices) {
    return families.contains(vertices) ? static_cast<double>(families.at(vertices).size()) : 0;
  };
  return {.method = method,
          .batches = size(input.vertices) / lane_count,
          .samples_per_batch = lane_count,
          .work_per_batch = dividing_work(input, size),
          .error = std::min(factor - 1, query.epsilon),
          .confidence = 1,
          .random = false,
          .sum = [&input, families](std::uint64_t first, std::uint64_t count, Meter& meter) {
            ExplicitFamilies labelled(families, input.graph.vertex_count(), meter);
            return divide(input, labelled, first, count, meter);
          }};
}

}  // namespace stpaths::estimation
