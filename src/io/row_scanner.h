// Reads the body of any format that has one edge a line, on all cores.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "io/plain_row.h"
#include "io/raw_edges.h"
#include "io/stream/line_reader.h"

namespace stpaths {

// What a row can say about the file as a whole.
enum class Remark { none, directed_edge, undirected_edge, doubtful_comment };

class RowParser {
 public:
  virtual ~RowParser() = default;

  // A form of row, if any, for which parse() would just add the edge. The scanner takes such rows
  // itself, many times faster.
  [[nodiscard]] virtual std::optional<PlainRow> plain_row() const = 0;

  // Called from many threads. Throws InputError with the cause alone.
  virtual Remark parse(std::string_view line, EdgeSink& sink) const = 0;
};

struct ScannedRows {
  RawEdges edges;
  std::array<std::uint64_t, 4> remark_lines{};

  // Where the remark was first made; 0 if never.
  [[nodiscard]] std::uint64_t first_line_with(Remark remark) const {
    return remark_lines[static_cast<std::size_t>(remark)];
  }

  void note(Remark remark, std::uint64_t line) {
    if (first_line_with(remark) == 0) remark_lines[static_cast<std::size_t>(remark)] = line;
  }
};

// Reads all the lines that are left. Of several bad ones, the first is reported.
ScannedRows scan_rows(LineReader& lines, const RowParser& parser, const Budget& budget);

}  // namespace stpaths
