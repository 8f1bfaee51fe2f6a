// A banner `%%MatrixMarket matrix coordinate FIELD SYMMETRY`, a line `ROWS COLUMNS ENTRIES`, then a
// line `row column [value]` for each entry, from 1. Each entry is an edge, whatever its value.
#include <fmt/core.h>

#include "io/formats/formats.h"
#include "io/formats/id_pairs.h"
#include "io/input_error.h"

namespace stpaths {
namespace {

// Network Repository writes it with one %.
std::optional<Line> find_banner(const Sample& sample) {
  for (const Line& line : sample.lines) {
    if (!is_blank_or_comment(line.text)) break;
    const std::string text = lower_case(line.text);
    const std::size_t start = text.find_first_not_of("% \t");
    if (start != std::string::npos && text.substr(start).starts_with("matrixmarket")) return line;
  }
  return std::nullopt;
}

Direction banner_direction(const Line& banner) {
  const std::string text = lower_case(banner.text);
  const auto has = [fields = words(text)](std::string_view word) {
    return std::ranges::find(fields, word) != fields.end();
  };
  if (!has("coordinate")) {
    throw InputError(banner.number,
                     "only Matrix Market's coordinate format lists edges; this one does not");
  }
  if (has("general")) return Direction::directed;
  if (has("symmetric") || has("skew-symmetric") || has("hermitian")) return Direction::undirected;
  throw InputError(banner.number, "the banner says neither 'general' nor 'symmetric'");
}

class RectangularParser final : public RowParser {
 public:
  RectangularParser(IdRange rows, IdRange columns) : rows_(rows), columns_(columns) {}

  [[nodiscard]] std::optional<PlainRow> plain_row() const override { return std::nullopt; }

  Remark parse(std::string_view line, EdgeSink& sink) const override {
    if (is_blank_or_comment(line)) return Remark::none;
    const Label row = parse_declared_id(take_word(line), rows_);
    const Label column = parse_declared_id(take_word(line), columns_);
    add_bipartite_edge(sink, std::to_string(row), std::to_string(column));
    return Remark::none;
  }

 private:
  IdRange rows_;
  IdRange columns_;
};

}  // namespace

bool looks_like_matrix_market(const Sample& sample) { return find_banner(sample).has_value(); }

ParsedFile read_matrix_market(LineReader& lines, const ReadOptions& /*options*/,
                              const Budget& budget) {
  ParsedFile file{.format = "matrix-market"};
  if (const auto banner = find_banner(lines.sample())) file.direction = banner_direction(*banner);

  const auto [line, text] = next_data_line(lines).value_or(Line{lines.lines_read(), ""});
  const auto sizes = words(text);
  if (sizes.size() != 3) throw InputError(line, "expected a line 'ROWS COLUMNS ENTRIES'");
  const IdRange rows{1, parse_vertex_count(sizes[0], line)};
  const IdRange columns{1, parse_vertex_count(sizes[1], line)};
  const EdgeIndex promised = parse_edge_count(sizes[2], line);

  if (rows.count == columns.count) {
    file.edges = scan_rows(lines, IdPairParser(rows), budget).edges;
    file.vertices = rows;
    check_vertex_count(rows.count, file.edges.size(), line);
  } else {
    file.edges = scan_rows(lines, RectangularParser(rows, columns), budget).edges;
    file.direction = Direction::undirected;
    file.notes.emplace_back(bipartite_note);
  }
  check_edge_count(promised, file.edges.size(), line);
  return file;
}

}  // namespace stpaths
