// What one column holds in the first rows of a table.
#pragma once

#include <span>
#include <string_view>
#include <unordered_set>

#include "io/table/header.h"

namespace stpaths {

class Column {
 public:
  // Rows that are too short do not count. The rows must outlive it.
  Column(std::span<const Row> rows, std::size_t position);

  [[nodiscard]] bool has(std::string_view value) const { return values_.contains(value); }
  [[nodiscard]] std::size_t distinct() const { return values_.size(); }
  [[nodiscard]] bool never_repeats() const { return values_.size() == cells_; }

  [[nodiscard]] bool is_text() const { return numbers_ == 0; }
  [[nodiscard]] bool is_numbers() const { return numbers_ == cells_; }
  [[nodiscard]] bool is_ids() const { return ids_ == cells_; }  // Digits only.
  [[nodiscard]] bool has_fractions() const { return is_numbers() && has_fraction_; }
  [[nodiscard]] bool ascends() const { return is_ids() && ascends_; }

  // Whether both are ids, or both one word with a number after it, as "n1" and "n27" are.
  [[nodiscard]] bool is_spelled_like(const Column& other) const {
    return stem_ && stem_ == other.stem_;
  }
  [[nodiscard]] std::size_t longest() const { return longest_; }

  // The share of the values of the column with fewer that the other has too, from 0 to 1.
  [[nodiscard]] double overlap(const Column& other) const;

 private:
  std::unordered_set<std::string_view> values_;
  std::size_t cells_ = 0;
  std::size_t numbers_ = 0;
  std::size_t ids_ = 0;
  std::size_t longest_ = 0;
  std::optional<std::string_view> stem_;  // What stands before the digits in every cell.
  bool has_fraction_ = false;
  bool ascends_ = true;
};

// A number that is not whole, such as 0.5, but not 2.0.
bool is_fraction(std::string_view cell);

}  // namespace stpaths
