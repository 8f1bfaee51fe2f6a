// One line of a batch: `S T Z [EXPECTED]`, separated by tabs, blanks, commas or semicolons.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "stpaths/count.h"
#include "stpaths/graph.h"

namespace stpaths {

struct QueryLine {
  std::string source_name;
  std::string target_name;
  Edge ends{};
  std::optional<Count> threshold{};
  std::string expected{};  // YES, NO, UNKNOWN or empty.
  std::string error{};     // If set, the other members are as far as they could be read.
};

// Nothing for a blank line, a comment or a header. With `threshold`, a line may leave Z out.
std::optional<QueryLine> parse_query_line(std::string_view line, const VertexNames& names,
                                          const std::optional<Count>& threshold);

}  // namespace stpaths
