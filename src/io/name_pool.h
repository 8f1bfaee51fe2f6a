#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/buffer.h"

namespace stpaths {

// Numbers distinct texts in the order in which they come. Open addressing, because a node-based
// map spends several cache misses on each of the two names of every edge.
class NamePool {
 public:
  std::uint32_t intern(std::string_view text);
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view text) const;

  [[nodiscard]] std::size_t size() const { return texts_.size(); }

  [[nodiscard]] const std::string& operator[](std::uint32_t index) const { return texts_[index]; }

  // By index. Once they are changed, nothing can be interned or found any more.
  [[nodiscard]] std::vector<std::string>& texts() { return texts_; }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t index = vacant;
  };

  // Where the text is, or would go.
  [[nodiscard]] std::size_t position(std::string_view text, std::uint32_t hash) const;
  void grow();

  Buffer<Slot> slots_ = Buffer<Slot>(16);
  std::vector<std::string> texts_;
};

}  // namespace stpaths
