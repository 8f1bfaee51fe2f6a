// From the bytes of a file to UTF-8 text, going by its first bytes.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "io/stream/archive.h"
#include "io/stream/input.h"

namespace stpaths {

// Undoes gzip, xz, bzip2 and zstd.
std::unique_ptr<Input> unpack(std::unique_ptr<Input> input);

std::optional<Archive::Kind> archive_kind(Input& input);

// Converts from `encoding`, or from the one that the text announces, and drops a byte-order mark.
std::unique_ptr<Input> as_utf8(std::unique_ptr<Input> input,
                               const std::optional<std::string>& encoding);

// Reads a text that is not UTF-8 as Windows-1252, and says whether it had to. Such text is nearly
// always in this code page. Under any other, names stay distinct and only their spelling is wrong.
bool repair_utf8(std::string& text);

}  // namespace stpaths
