// The results of subproblems, for all threads, in bounded memory.
#pragma once

#include <array>
#include <atomic>
#include <mutex>

#include "support/key_index.h"

namespace stpaths {

class ResultCache {
 public:
  // One that may shrink does so when memory runs out, instead of throwing.
  ResultCache(std::size_t key_width, bool may_shrink);

  // Equal keys have values of equal size.
  bool find(const Word* key, std::span<Word> value);
  void store(const Word* key, std::span<const Word> value);

 private:
  struct Entries {
    KeyIndex<> keys{0};
    Buffer<std::size_t> offsets{};
    Buffer<Word> values{};
  };

  struct alignas(64) Stripe {
    std::mutex mutex;
    Entries entries;
  };

  Stripe& stripe_of(const Word* key);
  bool grow();

  KeyIndex<> empty_;
  bool may_shrink_;
  std::atomic<std::size_t>
      words_per_stripe_;  // Beyond this, the cache grows or the stripe is emptied.
  std::array<Stripe, 32> stripes_;
};

}  // namespace stpaths
