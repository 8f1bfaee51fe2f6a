#include "exact/backtrack/small_graph.h"

#include <bit>

#include "schedule/tuning.h"

namespace stpaths {
namespace {

// Removes vertices with fewer than two neighbours. Subproblems that differ only in such dead ends
// then meet in the cache.
Mask without_dead_ends(const MaskGraph& masks, Mask usable, Mask ends) {
  for (Mask unchecked = usable; unchecked != 0;) {
    const Vertex vertex = take_lowest(unchecked);
    const Mask around = masks.neighbours_of(vertex) & (usable | ends);
    if ((around & (around - 1)) != 0) continue;
    usable ^= bit(vertex);
    unchecked |= around & usable;
  }
  return usable;
}

}  // namespace

std::optional<std::uint64_t> SmallGraphCounter::count(const Masks& masks,
                                                      std::span<const Vertex> vertices,
                                                      Vertex source, Vertex target) {
  Mask usable = 0;
  for (const Vertex vertex : vertices) usable |= bit(vertex);
  states_left_ = tuning::small_graph_states;
  return search(masks, usable & ~bit(source) & ~bit(target), source, target);
}

// NOLINTNEXTLINE(misc-no-recursion): at most 64 deep.
std::optional<std::uint64_t> SmallGraphCounter::search(const Masks& masks, Mask usable,
                                                       Vertex source, Vertex target) {
  usable = masks.reaching(target, masks.reached_from(source, usable));
  usable = without_dead_ends(masks, usable, bit(source) | bit(target));
  std::uint64_t paths = masks.successors_of(source) >> target & 1;
  if (usable == 0) return paths;

  const Key key{usable, (masks.id * max_vertices + source) * max_vertices + target};
  if (const Entry& entry = slot(key); entry.key == key) return entry.paths;
  if (states_left_ == 0) return std::nullopt;
  --states_left_;
  meter_.spend(max_vertices);

  for (Mask choices = masks.successors_of(source) & usable; choices != 0;) {
    const Vertex next = take_lowest(choices);
    const auto further = search(masks, usable ^ bit(next), next, target);
    if (!further || __builtin_add_overflow(paths, *further, &paths)) return std::nullopt;
  }
  remember({key, paths});
  return paths;
}

SmallGraphCounter::Entry& SmallGraphCounter::slot(Key key) {
  const std::uint64_t hash = mixed(mixed(key.usable + mixed(key.graph_and_ends)));
  return cache_[hash >> (std::countl_zero(cache_.size()) + 1)];
}

void SmallGraphCounter::remember(const Entry& entry) {
  if (++stored_ > cache_.size() / 4 && cache_.size() < tuning::small_graph_cache_entries) {
    for (const Entry& old : std::exchange(cache_, Buffer<Entry>(cache_.size() * 2))) {
      if (old.key.usable != 0) slot(old.key) = old;
    }
  }
  slot(entry.key) = entry;
}

}  // namespace stpaths
