#include "io/name_pool.h"

#include <utility>

namespace stpaths {
namespace {

std::uint32_t hash_of(std::string_view text) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
}

}  // namespace

std::uint32_t NamePool::intern(std::string_view text) {
  if (2 * texts_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(text);
  Slot& slot = slots_[position(text, hash)];
  if (slot.index == vacant) {
    texts_.emplace_back(text);
    slot = {hash, static_cast<std::uint32_t>(texts_.size() - 1)};
  }
  return slot.index;
}

std::optional<std::uint32_t> NamePool::find(std::string_view text) const {
  const std::uint32_t index = slots_[position(text, hash_of(text))].index;
  if (index == vacant) return std::nullopt;
  return index;
}

std::size_t NamePool::position(std::string_view text, std::uint32_t hash) const {
  for (std::size_t probe = hash;; ++probe) {
    const std::size_t position = probe & (slots_.size() - 1);
    const Slot slot = slots_[position];
    if (slot.index == vacant || (slot.hash == hash && texts_[slot.index] == text)) return position;
  }
}

void NamePool::grow() {
  for (const Slot slot : std::exchange(slots_, Buffer<Slot>(2 * slots_.size()))) {
    if (slot.index == vacant) continue;
    std::size_t probe = slot.hash;
    while (slots_[probe & (slots_.size() - 1)].index != vacant) ++probe;
    slots_[probe & (slots_.size() - 1)] = slot;
  }
}

}  // namespace stpaths
