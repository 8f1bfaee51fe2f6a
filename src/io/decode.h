#pragma once

#include <memory>
#include <optional>
#include <string>

#include "io/input.h"

namespace stpaths {

// Undoes whatever compression and encoding the first bytes announce, and drops a byte-order mark.
std::unique_ptr<Input> decode(std::unique_ptr<Input> input,
                              const std::optional<std::string>& encoding);

}  // namespace stpaths
