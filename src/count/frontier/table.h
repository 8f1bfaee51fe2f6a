// States with their series. Equal states are merged as they arrive.
#pragma once

#include <cstring>

#include "count/frontier/series.h"
#include "count/frontier/state.h"
#include "support/key_index.h"

namespace stpaths {

template <std::size_t width>
class Table {
 public:
  explicit Table(SeriesRing ring) : ring_(ring) {}

  [[nodiscard]] std::uint32_t size() const { return index_.size(); }
  [[nodiscard]] std::size_t words() const { return used_ + size() * (width + 1); }

  [[nodiscard]] State<width> state(std::uint32_t number) const {
    State<width> state;
    std::copy_n(index_.key(number), width, state.words.begin());
    return state;
  }

  [[nodiscard]] Series series(std::uint32_t number) const {
    const Entry& entry = entries_[number];
    return {entry.shortest, entry.count, &terms_[entry.first]};
  }

  void reset(std::size_t expected_size) {
    index_.reset(expected_size);
    entries_.clear();
    used_ = 0;
  }

  void add(const State<width>& state, Series ways, std::int64_t factor) {
    const auto [number, is_new] = index_.insert(state.words.data());
    if (is_new) {
      const std::size_t words = ways.count * ring_.words();
      Word* const terms = claim(words);
      entries_.push_back({ways.shortest, ways.count, used_ - words});
      if (factor == 1) return copy(ways.terms, words, terms);
      std::fill_n(terms, words, 0);
    }
    Entry& entry = entries_[number];
    if (ways.shortest < entry.shortest ||
        ring_.steps_in(ways.shortest - entry.shortest) + ways.count > entry.count) {
      widen(entry, ways);
    }
    const std::size_t skipped = ring_.steps_in(ways.shortest - entry.shortest) * ring_.words();
    ring_.add_multiple(&terms_[entry.first + skipped], ways.terms, factor, ways.count);
  }

 private:
  struct Entry {
    Length shortest;
    Length count;
    std::size_t first;  // In terms_.
  };

  static void copy(const Word* from, std::size_t words, Word* to) {
    if (words == 1) {
      *to = *from;
    } else {
      std::memcpy(to, from, words * sizeof(Word));
    }
  }

  Word* claim(std::size_t words) {
    used_ += words;
    if (used_ > terms_.size()) terms_.resize(2 * used_);
    return &terms_[used_ - words];
  }

  // The old terms are left behind, until the table is reset.
  void widen(Entry& entry, Series ways) {
    const Length shortest = std::min(entry.shortest, ways.shortest);
    const Length before = ring_.steps_in(entry.shortest - shortest);
    const Length count =
        std::max(before + entry.count, ring_.steps_in(ways.shortest - shortest) + ways.count);
    const std::size_t words = count * ring_.words();
    Word* const terms = claim(words);
    std::fill_n(terms, words, 0);
    copy(&terms_[entry.first], entry.count * ring_.words(), terms + before * ring_.words());
    entry = {shortest, count, used_ - words};
  }

  SeriesRing ring_;
  KeyIndex<width> index_;
  Buffer<Entry> entries_;
  Buffer<Word> terms_;
  std::size_t used_ = 0;
};

}  // namespace stpaths
