#pragma once

#include <gmpxx.h>

#include <string_view>

namespace stpaths {

// A number of paths, of any size.
using Count = mpz_class;

// Parses a positive integer exactly: 1000000, 1_000_000, 1,000,000, 1e6, 2.5e30, 10^100, 2^64.
// Throws Error for anything else.
Count parse_threshold(std::string_view text);

}  // namespace stpaths
