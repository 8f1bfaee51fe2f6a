#pragma once

#include <span>

#include "io/stream/line_reader.h"

namespace stpaths {

// A tab, a semicolon, a comma, a bar, or a space for any run of blanks. Throws InputError if the
// rows could be split in two ways.
char detect_delimiter(std::span<const Line> lines);

// That of Excel's first line "sep=;".
std::optional<char> declared_delimiter(std::string_view line);

}  // namespace stpaths
