// A sign that a table does not list edges from its first column to its second.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace stpaths {

struct Doubt {
  // A refusal where the plain reading is hardly possible, and otherwise a note.
  enum class Weight { note, refusal };

  Weight weight;
  std::uint64_t line;
  std::string text;  // With the flags that settle it either way.
};

inline Doubt::Weight refusal_if(bool is_strong) {
  return is_strong ? Doubt::Weight::refusal : Doubt::Weight::note;
}

}  // namespace stpaths
