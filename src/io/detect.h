// The table of formats, and the choice among them.
#pragma once

#include <string_view>

#include "io/formats.h"

namespace stpaths {

struct Format {
  std::string_view name;
  ParsedFile (*read)(LineReader&, const ReadOptions&, const Budget&);
};

// Throws Error for an unknown name.
const Format& format_named(std::string_view name);

// By content, then by the file's name. Throws InputError for what we know that we cannot read.
const Format& detect_format(const LineReader::Sample& sample, std::string_view path);

}  // namespace stpaths
