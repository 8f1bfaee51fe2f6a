// States with their series, packed one after another and not merged: how a table rests between
// stages.
#pragma once

#include <vector>

#include "exact/frontier/dp/table.h"

namespace stpaths::frontier {

// Small, so that a stage can free what it has read while it writes.
using Chunk = Buffer<Word>;

template <std::size_t width, class Visit>
void for_each_record(const Chunk& chunk, const WrappingIntegers& arithmetic, const Visit& visit) {
  for (const Word* record = chunk.data(); record != chunk.data() + chunk.size();) {
    MateArray<width> state;
    std::copy_n(record, width, state.words.begin());
    const Word lengths = record[width];
    const Series ways{static_cast<Length>(lengths), static_cast<Length>(lengths >> 32),
                      record + width + 1};
    visit(state, ways);
    record = ways.terms + ways.count * arithmetic.words();
  }
}

struct Bucket {
  template <std::size_t width>
  void append(const MateArray<width>& state, Series ways, const WrappingIntegers& arithmetic) {
    const std::size_t terms = ways.count * arithmetic.words();
    const std::size_t words = width + 1 + terms;
    if (chunks.empty() || chunks.back().size() + words > chunks.back().capacity()) {
      const std::size_t room = tuning::words_per_chunk[std::min<std::size_t>(chunks.size(), 2)];
      chunks.emplace_back().reserve(std::max(words, room));
    }
    Chunk& chunk = chunks.back();
    chunk.resize(chunk.size() + words);
    Word* const record = std::ranges::copy(state.words, &chunk[chunk.size() - words]).out;
    *record = ways.shortest | Word{ways.count} << 32;
    std::copy_n(ways.terms, terms, record + 1);
    ++size;
  }

  // Instead of what the table holds.
  template <std::size_t width>
  void lend_to(Table<width>& table, const WrappingIntegers& arithmetic) const {
    table.reset(size);
    for (const Chunk& chunk : chunks) {
      for_each_record<width>(chunk, arithmetic, [&](const MateArray<width>& state, Series ways) {
        table.lend(state, ways);
      });
    }
  }

  void take_from(Bucket& other) {
    std::ranges::move(other.chunks, std::back_inserter(chunks));
    size += std::exchange(other, {}).size;
  }

  std::vector<Chunk> chunks;
  std::size_t size = 0;
};

}  // namespace stpaths::frontier
