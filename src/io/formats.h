// The readers, one for each family of formats, and what they share.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/line_reader.h"
#include "io/numbering.h"
#include "stpaths/read.h"

namespace stpaths {

struct ParsedFile {
  std::string format;
  RawEdges edges{};
  std::optional<Direction> direction{};  // If the file declares one.
  std::optional<IdRange> vertices{};
  std::vector<std::string> notes{};
};

ParsedFile read_edge_list(LineReader& lines, const ReadOptions& options, const Budget& budget);

// DIMACS and PACE.
ParsedFile read_dimacs(LineReader& lines, const ReadOptions& options, const Budget& budget);
bool looks_like_dimacs(const LineReader::Sample& sample);

// LASAGNE.
ParsedFile read_nde(LineReader& lines, const ReadOptions& options, const Budget& budget);
bool looks_like_nde(const LineReader::Sample& sample);

}  // namespace stpaths
