#pragma once

#include <span>

#include "io/stream/line_reader.h"

namespace stpaths {

// A tab, a semicolon, a comma, or a space for any run of blanks. Throws InputError if the rows
// could be split in two ways.
char detect_delimiter(std::span<const Line> rows);

}  // namespace stpaths
