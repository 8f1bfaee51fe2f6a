#pragma once

#include <string>
#include <string_view>

namespace stpaths {

// The name without what spreadsheets, data frames and web pages do to one: "7.0", "7E+00" and "７"
// become "7", no-break spaces become spaces, and invisible characters go.
std::string tidy_name(std::string_view name);

}  // namespace stpaths
