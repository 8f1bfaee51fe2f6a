#pragma once

#include <string>
#include <string_view>

namespace stpaths {

// Replaces "&amp;", "&uuml;", "&#233;" and "&#xe9;" by their characters. Other text stays as it is.
std::string without_entities(std::string_view text);

}  // namespace stpaths
