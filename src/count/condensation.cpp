#include "count/condensation.h"

#include <array>

#include "graph/strong_components.h"
#include "graph/subgraph.h"

namespace stpaths {
namespace {

// It also limits the depth of the recursion.
constexpr Vertex largest_component = 256;

// Lists the simple paths inside components, on one allowance for them all.
class KnotWalker {
 public:
  explicit KnotWalker(Meter& meter) : meter_(meter) {}

  // For each vertex, the simple paths to it from `start`. Nothing if the allowance ran out.
  std::optional<std::vector<std::uint64_t>> paths_from(const Graph& knot, Vertex start) {
    arrivals_.assign(knot.vertex_count(), 0);
    return walk(knot, start) ? std::optional(arrivals_) : std::nullopt;
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than largest_component.
  bool walk(const Graph& knot, Vertex vertex) {
    const auto heads = knot.neighbours(vertex);
    if (heads.size() > arcs_left_) return false;
    arcs_left_ -= heads.size();
    meter_.spend(heads.size());
    ++arrivals_[vertex];
    on_path_[vertex] = true;
    for (const Vertex head : heads) {
      if (!on_path_[head] && !walk(knot, head)) return false;
    }
    on_path_[vertex] = false;
    return true;
  }

  Meter& meter_;
  EdgeIndex arcs_left_ = 1 << 24;
  std::array<bool, largest_component> on_path_{};
  std::vector<std::uint64_t> arrivals_;
};

// Turns the paths that enter a component at each vertex into those that can leave from each.
bool cross_knot(const Graph& knot, std::vector<Count>& paths, KnotWalker& walker, Meter& meter) {
  std::vector<Count> leaving(paths.size());
  for (Vertex entry = 0; entry < paths.size(); ++entry) {
    if (paths[entry] == 0) continue;
    const auto ways = walker.paths_from(knot, entry);
    if (!ways) return false;
    meter.spend(paths.size() * mpz_size(paths[entry].get_mpz_t()));
    for (Vertex exit = 0; exit < paths.size(); ++exit) {
      leaving[exit] += paths[entry] * (*ways)[exit];
    }
  }
  paths = std::move(leaving);
  return true;
}

}  // namespace

std::optional<Count> count_over_components(const Instance& instance, Meter& meter) {
  // This also leaves the source and the target in components of their own.
  const Pruned pruned = prune(instance, PruneMethod::automatic, meter);
  const Graph& graph = pruned.graph;
  if (graph.vertex_count() == 0) return 0;
  const StrongComponents components(graph, meter);
  if (components.largest_size() > largest_component) return std::nullopt;

  SubgraphCopier copier(graph.vertex_count(), meter);
  KnotWalker walker(meter);
  Buffer<Count> entering(graph.vertex_count());
  entering[pruned.source] = 1;
  std::vector<Count> paths;
  // Every vertex reaches the target, so that is component 0.
  for (Vertex component = components.count() - 1; component > 0; --component) {
    const auto members = components.members(component);
    paths.clear();
    for (const Vertex vertex : members) paths.push_back(std::move(entering[vertex]));
    if (members.size() > 1 && !cross_knot(copier.copy(graph, members), paths, walker, meter)) {
      return std::nullopt;
    }
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Vertex head : graph.neighbours(members[i])) {
        meter.spend(1 + mpz_size(paths[i].get_mpz_t()) / 8);
        if (components.component_of(head) != component) entering[head] += paths[i];
      }
    }
  }
  return entering[pruned.target];
}

}  // namespace stpaths
