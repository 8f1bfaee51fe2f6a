// Whether the first two columns hold the vertices, going by what the columns hold. The two ends of
// edges draw on one set of names; row numbers, edge ids, weights and kinds of edge do not.
#pragma once

#include <span>

#include "io/table/doubt.h"
#include "io/table/header.h"

namespace stpaths {

// `body` holds the first rows, without the header.
std::optional<Doubt> doubt_of_columns(std::span<const Row> body, char delimiter);

// Row names that the header has no cell for, as R and pandas write them.
std::optional<Doubt> doubt_of_row_names(const Row& header, std::span<const Row> body);

}  // namespace stpaths
