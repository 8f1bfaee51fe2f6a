// Hands out words that stay where they are, until all are taken back at once.
#pragma once

#include <vector>

#include "support/buffer.h"
#include "support/wrapping_integers.h"

namespace stpaths {

class Arena {
 public:
  // Uninitialized.
  Word* claim(std::size_t words) {
    if (words > left_) open_block(words);
    left_ -= words;
    claimed_ += words;
    return std::exchange(next_, next_ + words);
  }

  void reset() { blocks_in_use_ = left_ = claimed_ = 0; }

 private:
  void open_block(std::size_t words) {
    if (blocks_in_use_ == blocks_.size()) blocks_.emplace_back();
    Buffer<Word>& block = blocks_[blocks_in_use_++];
    if (block.size() < words) block = Buffer<Word>(words + 512 + claimed_ / 2);
    next_ = block.data();
    left_ = block.size();
  }

  std::vector<Buffer<Word>> blocks_;
  std::size_t blocks_in_use_ = 0;
  Word* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t claimed_ = 0;
};

}  // namespace stpaths
