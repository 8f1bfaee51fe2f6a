// One line of a batch: `S T Z [EXPECTED]` to assess, or `S T [EXPECTED]` to count or bound. Tabs,
// blanks, commas or semicolons separate the cells.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "stpaths/count.h"
#include "stpaths/graph.h"

namespace stpaths {

enum class BatchTask { assess, count, bounds };

struct QueryLine {
  std::string source_name;
  std::string target_name;
  Edge ends{};
  std::optional<Count> threshold{};
  std::string expected{};  // YES, NO, UNKNOWN, a count in decimal, or empty.
  std::string error{};     // If set, the other members are as far as they could be read.
};

// Nothing for a blank line, a comment or a header. With `threshold`, a line may leave Z out.
std::optional<QueryLine> parse_query_line(std::string_view line, const VertexNames& names,
                                          BatchTask task, const std::optional<Count>& threshold);

}  // namespace stpaths
