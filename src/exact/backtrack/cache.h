// The results of subproblems, for all threads, in bounded memory.
#pragma once

#include <array>
#include <atomic>
#include <mutex>

#include "schedule/tuning.h"
#include "support/key_index.h"

namespace stpaths {

class ResultCache {
 public:
  // One that may shrink does so when memory runs out, instead of throwing.
  ResultCache(std::size_t key_width, bool may_shrink) : empty_(key_width), may_shrink_(may_shrink) {
    for (Stripe& stripe : stripes_) stripe.entries = {empty_};
  }

  // Equal keys have values of equal size.
  bool find(const Word* key, std::span<Word> value) {
    auto& [mutex, entries] = stripe_of(key);
    const std::scoped_lock lock(mutex);
    const auto number = entries.keys.find(key);
    if (number) std::copy_n(&entries.values[entries.offsets[*number]], value.size(), value.begin());
    return number.has_value();
  }

  void store(const Word* key, std::span<const Word> value) {
    auto& [mutex, entries] = stripe_of(key);
    const std::scoped_lock lock(mutex);
    const std::size_t words = entries.keys.size() * (empty_.width() + 2) + entries.values.size();
    if (words > words_per_stripe_ && !grow()) entries = {empty_};
    try {
      if (!entries.keys.insert(key).is_new) return;
      entries.offsets.push_back(entries.values.size());
      entries.values.insert(entries.values.end(), value.begin(), value.end());
    } catch (const std::bad_alloc&) {
      entries = {empty_};
      if (!may_shrink_) throw;
    }
  }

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

  Stripe& stripe_of(const Word* key) {
    return stripes_[(empty_.hash(key) >> 20) % stripes_.size()];
  }

  // Asks for the memory first, and more, so that it is never the rest of the search that runs out.
  bool grow() {
    const std::size_t words = words_per_stripe_;
    if (words >= tuning::most_words_per_stripe || refused_) return false;
    try {
      if (may_shrink_) Buffer<Word>().reserve(4 * words * stripes_.size());
    } catch (const std::bad_alloc&) {
      refused_ = true;
      return false;
    }
    words_per_stripe_ = 2 * words;
    return true;
  }

  KeyIndex<> empty_;
  bool may_shrink_;
  std::atomic<bool> refused_ = false;  // Asking again each time that a stripe fills is slow.
  // Beyond this, the cache grows or the stripe is emptied.
  std::atomic<std::size_t> words_per_stripe_ = tuning::first_words_per_stripe;
  std::array<Stripe, tuning::cache_stripes> stripes_;
};

}  // namespace stpaths
