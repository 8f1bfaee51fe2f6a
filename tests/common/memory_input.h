#pragma once

#include <algorithm>
#include <memory>
#include <string>

#include "io/read.h"

namespace stpaths::testing {

// Gives its bytes in pieces of at most `piece`, as a pipe might.
class MemoryInput final : public Input {
 public:
  MemoryInput(std::string_view bytes, std::size_t piece) : rest_(bytes), piece_(piece) {}

 private:
  std::size_t produce(std::span<char> out) override {
    const std::size_t size = rest_.copy(out.data(), std::min(piece_, out.size()));
    rest_.remove_prefix(size);
    return size;
  }

  std::string_view rest_;
  std::size_t piece_;
};

inline LoadedGraph read_text(std::string_view bytes, const ReadOptions& options = {},
                             unsigned threads = 1, std::size_t piece = 1 << 20) {
  return read_input(std::make_unique<MemoryInput>(bytes, piece), "-", options,
                    {.threads = threads});
}

}  // namespace stpaths::testing
