// The reader's inner loop: rows of two ids.
#pragma once

#include <cstdint>

#include "io/raw_edges.h"

namespace stpaths {

// The form of nearly all rows of nearly all large files.
struct PlainRow {
  // What may follow the two ids.
  enum class Rest { anything, no_number, something, no_zero };

  char tag = '\0';       // If set, the row starts with it and a blank.
  char delimiter = ' ';  // A space stands for any run of blanks.
  Rest rest = Rest::anything;
  Label first_id = 0;
  Label id_count = vertex_limit;
};

// Adds rows from a chunk of LineReader until one has another form or the chunk ends. Leaves `next`
// there, and returns how many it took.
std::uint64_t take_plain_rows(PlainRow form, const char*& next, EdgeSink& sink);

inline const char* after_line_end(const char* line_end) {
  return line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : 1);
}

}  // namespace stpaths
