#include "exact/backtrack/cache.h"

namespace stpaths {

ResultCache::ResultCache(std::size_t key_width, bool may_shrink)
    : empty_(key_width), may_shrink_(may_shrink), words_per_stripe_(1 << 10) {
  for (Stripe& stripe : stripes_) stripe.entries = {empty_};
}

ResultCache::Stripe& ResultCache::stripe_of(const Word* key) {
  return stripes_[(empty_.hash(key) >> 20) % stripes_.size()];
}

bool ResultCache::find(const Word* key, std::span<Word> value) {
  auto& [mutex, entries] = stripe_of(key);
  const std::scoped_lock lock(mutex);
  const auto number = entries.keys.find(key);
  if (number) std::copy_n(&entries.values[entries.offsets[*number]], value.size(), value.begin());
  return number.has_value();
}

void ResultCache::store(const Word* key, std::span<const Word> value) {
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

// Asks for the memory first, and more, so that it is never the rest of the search that runs out.
bool ResultCache::grow() {
  constexpr std::size_t most_words_per_stripe = 1 << 22;
  const std::size_t words = words_per_stripe_;
  if (words >= most_words_per_stripe) return false;
  try {
    if (may_shrink_) Buffer<Word>().reserve(4 * words * stripes_.size());
  } catch (const std::bad_alloc&) {
    return false;
  }
  words_per_stripe_ = 2 * words;
  return true;
}

}  // namespace stpaths
