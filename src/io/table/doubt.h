// A sign that a table does not list edges from its first column to its second.
#pragma once

#include <cstdint>
#include <string>

namespace stpaths {

struct Doubt {
  bool refuses;  // Where the plain reading is hardly possible. Otherwise it is a note.
  std::uint64_t line;
  std::string text;  // With the flags that settle it either way.
};

}  // namespace stpaths
