// Spells the cells of a table of results: between tabs for programs, or as CSV for a spreadsheet.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/stream/output.h"

namespace stpaths {

struct TableStyle {
  bool for_spreadsheet = false;

  [[nodiscard]] char separator() const { return for_spreadsheet ? ',' : '\t'; }

  // A name or a message. A spreadsheet would run "=1+1", and make a number of "007" and a date of
  // "SEPT2", so such text gets an apostrophe before it.
  [[nodiscard]] std::string text(std::string_view text) const;

  // A number of ours, or nothing. One that a spreadsheet would round gets the apostrophe too.
  [[nodiscard]] std::string number(std::string digits) const;

  // The cells are spelled already.
  void write_row(const std::vector<std::string>& cells, Output& output) const;
};

}  // namespace stpaths
