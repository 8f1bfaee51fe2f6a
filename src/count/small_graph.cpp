#include "count/small_graph.h"

#include <bit>

namespace stpaths {
namespace {

using Mask = SmallGraphCounter::Mask;

constexpr std::uint64_t states_per_call = 1 << 13;
constexpr std::size_t max_cache_entries = 1 << 22;

Mask bit(Vertex vertex) { return Mask{1} << vertex; }

Vertex take_lowest(Mask& mask) {
  const auto vertex = static_cast<Vertex>(std::countr_zero(mask));
  mask &= mask - 1;
  return vertex;
}

// The vertices of `usable` that `start` reaches through `usable`.
Mask flood(const std::vector<Mask>& steps, Vertex start, Mask usable) {
  Mask unreached = usable & ~steps[start];
  for (Mask frontier = usable & steps[start]; frontier != 0 && unreached != 0;) {
    const Mask found = steps[take_lowest(frontier)] & unreached;
    unreached ^= found;
    frontier |= found;
  }
  return usable ^ unreached;
}

// Removes vertices with fewer than two neighbours. Subproblems that differ only in such dead ends
// then meet in the cache.
Mask without_dead_ends(const SmallGraphCounter::Masks& masks, Mask usable, Mask ends) {
  for (Mask unchecked = usable; unchecked != 0;) {
    const Vertex vertex = take_lowest(unchecked);
    const Mask around = (masks.successors[vertex] | masks.predecessors[vertex]) & (usable | ends);
    if ((around & (around - 1)) != 0) continue;
    usable ^= bit(vertex);
    unchecked |= around & usable;
  }
  return usable;
}

}  // namespace

SmallGraphCounter::Masks SmallGraphCounter::prepare(const Graph& graph) {
  const std::vector<Mask> empty(graph.vertex_count());
  Masks masks{++graph_count_, empty, empty};
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const Vertex head : graph.neighbours(tail)) {
      masks.successors[tail] |= bit(head);
      masks.predecessors[head] |= bit(tail);
    }
  }
  return masks;
}

std::optional<std::uint64_t> SmallGraphCounter::count(const Masks& masks,
                                                      std::span<const Vertex> vertices,
                                                      Vertex source, Vertex target) {
  Mask usable = 0;
  for (const Vertex vertex : vertices) usable |= bit(vertex);
  states_left_ = states_per_call;
  return search(masks, usable & ~bit(source) & ~bit(target), source, target);
}

// NOLINTNEXTLINE(misc-no-recursion): at most 64 deep.
std::optional<std::uint64_t> SmallGraphCounter::search(const Masks& masks, Mask usable,
                                                       Vertex source, Vertex target) {
  usable = flood(masks.predecessors, target, flood(masks.successors, source, usable));
  usable = without_dead_ends(masks, usable, bit(source) | bit(target));
  std::uint64_t paths = masks.successors[source] >> target & 1;
  if (usable == 0) return paths;

  const Key key{usable, (masks.id * max_vertices + source) * max_vertices + target};
  if (const Entry& entry = slot(key); entry.key == key) return entry.paths;
  if (states_left_ == 0) return std::nullopt;
  --states_left_;
  meter_.spend(max_vertices);

  for (Mask choices = masks.successors[source] & usable; choices != 0;) {
    const Vertex next = take_lowest(choices);
    const auto further = search(masks, usable ^ bit(next), next, target);
    if (!further || __builtin_add_overflow(paths, *further, &paths)) return std::nullopt;
  }
  remember({key, paths});
  return paths;
}

SmallGraphCounter::Entry& SmallGraphCounter::slot(Key key) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  std::uint64_t hash = (key.usable + key.graph_and_ends * golden_ratio) * golden_ratio;
  hash = (hash ^ hash >> 32) * golden_ratio;
  return cache_[hash >> (std::countl_zero(cache_.size()) + 1)];
}

void SmallGraphCounter::remember(const Entry& entry) {
  if (++stored_ > cache_.size() / 4 && cache_.size() < max_cache_entries) {
    for (const Entry& old : std::exchange(cache_, Buffer<Entry>(cache_.size() * 2))) {
      if (old.key.usable != 0) slot(old.key) = old;
    }
  }
  slot(entry.key) = entry;
}

}  // namespace stpaths
