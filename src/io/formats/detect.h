// The table of formats, and the choice among them.
#pragma once

#include <string_view>

#include "io/formats/formats.h"

namespace stpaths {

struct Format {
  // How it is told, and what it has in common with a table.
  enum class Kind {
    marked,   // By its first words.
    counted,  // By numbers that agree with each other.
    records,  // By its lines, which flags such as --columns may read as a table instead.
    rows,     // The same, but a table's lines could be like them, and it takes --delimiter.
  };

  std::string_view name;
  Reader* read;
  Kind kind = Kind::marked;
  Recognizer* looks_like = nullptr;
  std::string_view extensions{};  // Separated by spaces.
};

// What speaks for a format. `name` is the file's.
enum class Evidence { none, flag, content, name, both };

struct Detection {
  const Format& format;
  Evidence evidence;
};

// Throws InputError for what is clearly no graph of ours and for flags that do not suit the format,
// and Error if they name an unknown one.
Detection detect_format(const Sample& sample, std::string_view path, const ReadOptions& options);

}  // namespace stpaths
