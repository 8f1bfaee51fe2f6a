#include "estimate/kpaths/divider.h"

#include <cmath>
#include <numeric>

namespace stpaths::estimation {
namespace {

using Lanes = std::array<double, lane_count>;
using Weights = std::vector<Lanes>;
using Region = std::vector<LaneSet>;

constexpr auto ones_in = [] {
  std::array<Lanes, 1U << lane_count> table{};
  for (unsigned set = 0; set < table.size(); ++set) {
    for (unsigned lane = 0; lane < lane_count; ++lane) table[set][lane] = set >> lane & 1;
  }
  return table;
}();

// Paths grow from their last vertex to their first, so that a vertex reads only its own row.
class DivideAndColor {
 public:
  DivideAndColor(const ColoringInput& input, Families& families, Meter& meter)
      : input_(input), families_(families), meter_(meter), masked_(count()) {
    for (Vertex left = input.vertices; left > undivided_vertices; left = halves(left)[0]) {
      levels_.push_back({Region(count()), Region(count()), Weights(count()), Weights(count())});
    }
  }

  double sum(std::uint64_t first_batch, std::uint64_t batches) {
    const Region everywhere(count(), ones_in.size() - 1);
    Weights last(count());
    for (Vertex vertex = 0; vertex < count(); ++vertex) {
      last[vertex].fill(input_.may_end[vertex] ? 1 : 0);
    }
    Weights first(count());
    for (std::uint64_t batch = first_batch; batch < first_batch + batches; ++batch) {
      families_.fill(input_.vertices, batch * lane_count, 1, levels_[0].inside);
      add_divided(0, input_.vertices, everywhere, last, 1, first);
    }
    double total = 0;
    for (Vertex vertex = 0; vertex < count(); ++vertex) {
      if (!input_.may_start[vertex]) continue;
      total += std::accumulate(first[vertex].begin(), first[vertex].end(), 0.0);
    }
    return std::ldexp(total, static_cast<int>(input_.vertices)) / (input_.times_found * lane_count);
  }

 private:
  struct Level {
    Region inside;
    Region outside;
    Weights half;
    Weights crossed;
  };

  [[nodiscard]] Vertex count() const { return input_.graph.vertex_count(); }

  // from[v] becomes the sum, over the region's paths from v, of the weight of their last vertex.
  // NOLINTNEXTLINE(misc-no-recursion): each level halves the path.
  void extend(std::size_t depth, Vertex vertices, const Region& region, const Weights& last,
              Weights& from) {
    if (vertices <= undivided_vertices) {
      restrict(region, last, vertices == 1 ? from : masked_);
      if (vertices == 2) cross_edges(region, masked_, from);
      return;
    }
    std::ranges::fill(from, Lanes{});
    const std::uint64_t sets = families_.size(vertices);
    const double scale = std::ldexp(1, static_cast<int>(vertices)) / static_cast<double>(sets);
    for (std::uint64_t set = 0; set < sets; ++set) {
      families_.fill(vertices, set, 0, levels_[depth].inside);
      add_divided(depth, vertices, region, last, scale, from);
    }
  }

  // Adds the paths that the level's set divides.
  // NOLINTNEXTLINE(misc-no-recursion): each level halves the path.
  void add_divided(std::size_t depth, Vertex vertices, const Region& region, const Weights& last,
                   double scale, Weights& from) {
    auto& [inside, outside, half, crossed] = levels_[depth];
    std::ranges::transform(region, inside, inside.begin(), std::bit_and<>());
    std::ranges::transform(region, inside, outside.begin(), std::bit_xor<>());
    extend(depth + 1, halves(vertices)[0], inside, last, half);
    cross_edges(outside, half, crossed);
    extend(depth + 1, halves(vertices)[1], outside, crossed, half);
    for (std::size_t vertex = 0; vertex < from.size(); ++vertex) {
      Lanes sum = from[vertex];
      for (unsigned lane = 0; lane < lane_count; ++lane) sum[lane] += scale * half[vertex][lane];
      from[vertex] = sum;
    }
  }

  static Lanes only(LaneSet lanes, Lanes weights) {
    for (unsigned lane = 0; lane < lane_count; ++lane) weights[lane] *= ones_in[lanes][lane];
    return weights;
  }

  static void restrict(const Region& region, const Weights& weights, Weights& result) {
    std::ranges::transform(region, weights, result.begin(), only);
  }

  void cross_edges(const Region& region, const Weights& heads, Weights& tails) {
    for (Vertex tail = 0; tail < count(); ++tail) {
      const auto row = input_.graph.neighbours(tail);
      meter_.spend(2 + row.size());
      Lanes sum{};
      for (const Vertex head : row.first(region[tail] == 0 ? 0 : row.size())) {
        for (unsigned lane = 0; lane < lane_count; ++lane) sum[lane] += heads[head][lane];
      }
      tails[tail] = only(region[tail], sum);
    }
  }

  const ColoringInput& input_;
  Families& families_;
  Meter& meter_;
  Weights masked_;
  std::vector<Level> levels_;
};

}  // namespace

double dividing_work(const ColoringInput& input, const std::function<double(Vertex)>& family_size) {
  std::vector<double> passes{0, 0, 1};
  for (Vertex vertices = undivided_vertices + 1; vertices <= input.vertices; ++vertices) {
    const auto [larger, smaller] = halves(vertices);
    const double sets = vertices == input.vertices ? 1 : family_size(vertices);
    passes.push_back(sets * (passes[larger] + 1 + passes[smaller]));
  }
  return passes.back() * input.pass_work();
}

double divide(const ColoringInput& input, Families& families, std::uint64_t first_batch,
              std::uint64_t batches, Meter& meter) {
  return DivideAndColor(input, families, meter).sum(first_batch, batches);
}

}  // namespace stpaths::estimation
