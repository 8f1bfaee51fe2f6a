// The table of formats, and the choice among them.
#pragma once

#include <string_view>

#include "io/formats/formats.h"

namespace stpaths {

struct Format {
  std::string_view name;
  ParsedFile (*read)(LineReader&, const ReadOptions&, const Budget&);
  bool (*looks_like)(const Sample&) = nullptr;
  std::string_view extensions{};  // Separated by spaces.
};

// Throws Error for an unknown name.
const Format& format_named(std::string_view name);

struct Detection {
  const Format& format;
  bool by_name_alone;
};

// By content, then by the file's name. Throws InputError for what is clearly no graph of ours.
Detection detect_format(const Sample& sample, std::string_view path);

}  // namespace stpaths
