#include "reduce/halve.h"

#include "graph/corners.h"
#include "graph/network.h"
#include "graph/subgraph.h"

namespace stpaths {
namespace {

struct Bisection {
  std::vector<Vertex> order;  // The source is in the first half, and the target in the second.
  Buffer<Vertex> place;
  EdgeIndex edges_cut = 0;

  [[nodiscard]] Vertex middle() const { return static_cast<Vertex>(order.size() / 2); }
};

std::optional<Bisection> bisect(const Instance& instance, const Graph& edges,
                                std::vector<Vertex> order) {
  Bisection cut{std::move(order), Buffer<Vertex>(edges.vertex_count())};
  if (std::ranges::find(cut.order, instance.source) >
      std::ranges::find(cut.order, instance.target)) {
    std::ranges::reverse(cut.order);
  }
  for (Vertex place = 0; place < cut.order.size(); ++place) cut.place[cut.order[place]] = place;
  if (cut.place[instance.source] >= cut.middle() || cut.place[instance.target] < cut.middle()) {
    return std::nullopt;
  }
  for (const Vertex vertex : std::span(cut.order).first(cut.middle())) {
    for (const Vertex other : edges.neighbours(vertex)) {
      cut.edges_cut += cut.place[other] < cut.middle() ? 0U : 1U;
    }
  }
  return cut;
}

std::vector<Vertex> from_source_to_target(const Instance& instance, const Graph& edges,
                                          Meter& meter) {
  const auto before = distances_from(edges, instance.source, meter);
  const auto after = distances_from(edges, instance.target, meter);
  const Buffer<Vertex> vertices = all_vertices(edges.vertex_count());
  std::vector<Vertex> order(vertices.begin(), vertices.end());
  std::ranges::stable_sort(order, {}, [&](Vertex vertex) {
    return std::pair(std::int64_t{before[vertex]} - after[vertex], before[vertex]);
  });
  return order;
}

// Ends that are far apart leave room for the most paths, unless a limit makes every edge dear.
std::optional<std::array<Half, 2>> join_halves(const Instance& instance, const Bisection& cut,
                                               Length limit, Meter& meter) {
  const Vertex middle = cut.middle();
  SubgraphCopier copier(instance.graph.vertex_count(), meter);
  Half first{{copier.copy(instance.graph, std::span(cut.order).first(middle)),
              cut.place[instance.source]}};
  Half second{{copier.copy(instance.graph, std::span(cut.order).subspan(middle)), 0,
               cut.place[instance.target] - middle}};
  const auto before = distances_from(first.graph, first.source, meter);
  const auto after = distances_from(reversed(second.graph, meter), second.target, meter);

  std::optional<std::pair<std::int64_t, std::int64_t>> best;
  for (Vertex exit = 0; exit < middle; ++exit) {
    for (const Vertex head : instance.graph.neighbours(cut.order[exit])) {
      if (cut.place[head] < middle) continue;
      const Vertex entry = cut.place[head] - middle;
      const std::int64_t length = std::int64_t{before[exit]} + 1 + after[entry];
      const std::pair merit(limit == endless ? 0 : -length,
                            std::int64_t{before[exit]} * after[entry]);
      if (length > limit || merit <= best) continue;
      best = merit;
      first.target = exit;
      second.source = entry;
    }
  }
  if (!best) return std::nullopt;
  first.shortest = before[first.target];
  second.shortest = after[second.source];
  return std::array{first, second};
}

}  // namespace

std::optional<std::array<Half, 2>> halve(const Instance& instance, Length limit, Meter& meter) {
  const Graph edges = Network(instance.graph, meter).underlying;
  const Buffer<Vertex> vertices = all_vertices(edges.vertex_count());
  const Corners corners(edges, vertices, instance.source, meter);
  std::vector<Bisection> cuts;
  for (std::size_t number = 0; number <= Corners::order_count / 2; ++number) {
    meter.spend(edges.edge_count());
    auto cut = bisect(
        instance, edges,
        number == 0 ? from_source_to_target(instance, edges, meter) : corners.order(number - 1));
    if (cut) cuts.push_back(std::move(*cut));
  }
  std::ranges::stable_sort(cuts, {}, &Bisection::edges_cut);
  for (const Bisection& cut : cuts) {
    if (auto halves = join_halves(instance, cut, limit, meter)) return halves;
  }
  return std::nullopt;
}

}  // namespace stpaths
