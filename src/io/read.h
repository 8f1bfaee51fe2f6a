#pragma once

#include <memory>
#include <string_view>

#include "io/stream/input.h"
#include "stpaths/read.h"

namespace stpaths {

// read_graph for any source of bytes; `path` only hints at the format. Throws InputError.
LoadedGraph read_input(std::unique_ptr<Input> input, std::string_view path,
                       const ReadOptions& options, const Budget& budget);

}  // namespace stpaths
