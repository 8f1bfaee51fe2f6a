// Any table with one edge a row: SNAP, KONECT, Network Repository, CSV, TSV. The layout is judged
// from the first rows; a judgement that the rest of the file could overturn is checked at the end.
#include <fmt/core.h>

#include <algorithm>

#include "io/formats/formats.h"
#include "io/formats/header_claims.h"
#include "io/input_error.h"
#include "io/table/counts_row.h"
#include "io/table/delimiter.h"
#include "io/table/lookalikes.h"
#include "io/table/parser.h"
#include "io/table/preamble.h"
#include "support/text.h"

namespace stpaths {
namespace {

using IfNamesRecur = TableHeader::IfNamesRecur;

class EdgeListReader {
 public:
  EdgeListReader(LineReader& lines, ReadOptions options)
      : lines_(lines), options_(std::move(options)) {}

  ParsedFile read(const Budget& budget) && {
    take_excel_hint();
    choose_dialect(lines_.sample());
    choose_columns(lines_.sample());
    take_head();
    ScannedRows rows = scan(budget);

    check_comments(rows);
    if (const std::uint64_t line = rows.remarks.first(Remark::multiline_row)) {
      file_.notes.push_back(fmt::format("a quoted cell on line {} runs over several lines", line));
    }
    file_.edges = std::move(rows.edges);
    settle_header();
    settle_first_row();
    if (preamble_.edge_count) {
      check_edge_count(*preamble_.edge_count, file_.edges.size(), preamble_.edge_count_line);
    }
    if (layout_.bipartite) file_.notes.emplace_back(bipartite_note);
    file_.direction = preamble_.direction;
    file_.declare_direction(rows.remarks.first(Remark::directed_edge) != 0,
                            rows.remarks.first(Remark::undirected_edge) != 0, options_);
    file_.format = format();
    return std::move(file_);
  }

 private:
  // A first line such as "sep=;".
  void take_excel_hint() {
    const auto sample = lines_.sample();
    if (sample.lines.empty()) return;
    const auto [number, text] = sample.lines.front();
    if (number != 1 || text.size() != 5 || !text.starts_with("sep=")) return;
    if (!options_.delimiter) options_.delimiter = text.back();
    lines_.next_line();
  }

  [[nodiscard]] std::vector<Line> without_comments(std::vector<Line> lines) const {
    const std::string markers = options_.comments.value_or("#%");
    std::erase_if(lines,
                  [&](const Line& line) { return contains(markers, trimmed(line.text)[0]); });
    return lines;
  }

  void choose_dialect(const Sample& sample) {
    preamble_ = read_preamble(sample);
    layout_.bipartite = preamble_.bipartite;
    layout_.comments = options_.comments;
    layout_.tidy_names = options_.tidy_names;
    layout_.columns_given = options_.columns.has_value();
    layout_.delimiter = choose_delimiter(without_comments(sample.lines));
    if (layout_.delimiter != ' ') lines_.allow_multiline_cells(layout_.delimiter);
  }

  void choose_columns(const Sample& sample) {
    std::vector<Row> rows;
    for (const Line& line : without_comments(sample.lines)) {
      Row row{line.number, split_fields(line.text, layout_.delimiter)};
      if (!row.cells.empty()) rows.push_back(std::move(row));
    }
    if (preamble_.names_columns && !options_.header && !options_.columns) options_.header = false;
    header_ = find_header(rows, options_);
    if (header_) std::erase_if(rows, [&](const Row& row) { return row.line < header_->row.line; });
    const auto body = std::span(rows).subspan(header_ ? 1 : 0);
    const Row names = header_ ? header_->row : commented_header(sample, body);

    const bool columns_are_named = options_.columns || known_columns(names.cells);
    if (!options_.columns) refuse_row_names(rows);
    if (!columns_are_named && !preamble_.format) refuse_adjacency(rows, sample.is_whole_input);
    layout_.columns = find_columns(names, body, options_);
    if (!columns_are_named && layout_.columns.are_first_two()) refuse_leading_attributes(body);
    if (!header_ && !options_.columns && !layout_.columns.are_first_two()) note_header(names);

    if (body.empty()) return;
    first_row_ = body.front();
    layout_.width = body.front().cells.size();
    for (const Row& row : body) layout_.width = std::min(layout_.width, row.cells.size());
  }

  // "# id,source,target" just above the first row, as NumPy writes it; else a row without cells.
  [[nodiscard]] Row commented_header(const Sample& sample, std::span<const Row> body) const {
    if (body.empty()) return {};
    const auto above = std::ranges::find(sample.lines, body.front().line - 1, &Line::number);
    if (above == sample.lines.end()) return {body.front().line, {}};
    Row header{above->number,
               split_fields(trimmed(trimmed(above->text).substr(1)), layout_.delimiter)};
    const bool fits = header.cells.size() == body.front().cells.size() &&
                      (options_.columns || known_columns(header.cells));
    if (!fits) header.cells.clear();
    return header;
  }

  void note_header(const Row& header) {
    file_.notes.push_back(fmt::format("line {} was read as a header: edges go from {} to {}",
                                      header.line, in_quotes(header.cells[layout_.columns.source]),
                                      in_quotes(header.cells[layout_.columns.target])));
  }

  [[nodiscard]] char choose_delimiter(std::span<const Line> rows) const {
    if (options_.delimiter) return *options_.delimiter;
    if (options_.format == "tsv") return '\t';
    const char detected = detect_delimiter(rows);
    return options_.format == "csv" && detected != ';' ? ',' : detected;
  }

  // Consumes the header and what stands above it.
  void take_head() {
    if (!header_) return;
    while (const auto line = lines_.next_line()) {
      if (line->number == header_->row.line) break;
      const std::string_view text = trimmed(line->text);
      if (!split_fields(text, layout_.delimiter).empty() && !contains("#%", text.front())) {
        file_.notes.push_back(fmt::format("line {} was read as a title", line->number));
      }
    }
  }

  ScannedRows scan(const Budget& budget) {
    try {
      return scan_rows(lines_, TableParser(layout_), budget);
    } catch (const InputError& error) {
      if (header_ || !first_row_ || error.line() != first_row_->line) throw;
      throw InputError(
          error.line(),
          fmt::format("{}; if this line is no edge, skip it with --header", error.what()));
    }
  }

  void check_comments(const ScannedRows& rows) const {
    std::uint64_t line = rows.remarks.first(Remark::doubtful_comment);
    // Among numbers, "#3 4" is an edge that was commented out.
    const bool only_numbers = !rows.edges.has_texts() && rows.edges.size() > 0;
    if (line == 0 && !only_numbers)
      line = rows.remarks.first(Remark::comment_unless_names_are_text);
    if (line == 0) return;
    throw InputError(line,
                     "this could be a comment, or an edge whose first name starts with # or "
                     "%; say which with --comments '#%' (a comment) or --comments none");
  }

  void settle_header() {
    if (!header_) return;
    const auto& [line, cells] = header_->row;
    const Columns& columns = layout_.columns;
    if (std::max(columns.source, columns.target) >= cells.size()) return;
    const std::string& source = cells[columns.source];
    const std::string& target = cells[columns.target];
    const bool names_recur = file_.edges.has_text(source) || file_.edges.has_text(target);
    if (header_->if_names_recur == IfNamesRecur::still_a_header || !names_recur) {
      note_header(header_->row);
    } else if (header_->if_names_recur == IfNamesRecur::an_edge && columns.are_first_two()) {
      EdgeSink sink;
      sink.add(source, target);
      RawEdges rest = std::exchange(file_.edges, std::move(sink).finish());
      file_.edges.append(std::move(rest));
    } else {
      throw InputError(line,
                       "this looks like a header, but its words are vertices too; say which "
                       "it is with --header or --no-header (an edge)");
    }
  }

  void settle_first_row() {
    if (header_ || options_.header || options_.columns || preamble_.edge_count || !first_row_)
      return;
    const FirstRow verdict = judge_first_row(*first_row_, file_.edges);
    if (verdict == FirstRow::edge_or_counts) {
      file_.notes.push_back(
          fmt::format("line {} was read as an edge; if it gives the numbers of "
                      "vertices and edges, skip it with --header",
                      first_row_->line));
    }
    if (verdict != FirstRow::counts) return;
    auto& edges = file_.edges.batches.front().edges;
    edges = edges.subspan(1);
    file_.notes.push_back(
        fmt::format("line {} was read as the numbers of vertices and edges; "
                    "--no-header reads it as an edge",
                    first_row_->line));
  }

  [[nodiscard]] std::string format() const {
    if (options_.format) return *options_.format;
    if (preamble_.format) return *preamble_.format;
    if (!is_blank(layout_.delimiter)) return "csv";
    return header_ && layout_.delimiter == '\t' ? "tsv" : "edges";
  }

  LineReader& lines_;
  ReadOptions options_;
  Preamble preamble_;
  TableLayout layout_;
  std::optional<TableHeader> header_;
  std::optional<Row> first_row_;  // Below the header.
  ParsedFile file_;
};

}  // namespace

ParsedFile read_edge_list(LineReader& lines, const ReadOptions& options, const Budget& budget) {
  return EdgeListReader(lines, options).read(budget);
}

}  // namespace stpaths
