#pragma once

#include "io/formats/formats.h"

namespace stpaths {

// Numbers the vertices of a parsed file and builds its graph. Throws InputError.
LoadedGraph assemble(ParsedFile file, const ReadOptions& options, const Budget& budget);

}  // namespace stpaths
