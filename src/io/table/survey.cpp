#include "io/table/survey.h"

#include <algorithm>

#include "io/table/delimiter.h"
#include "io/table/lookalikes.h"
#include "support/text.h"

namespace stpaths {
namespace {

// Excel's first line "sep=;".
std::optional<char> take_delimiter_line(LineReader& lines) {
  const auto sample = lines.sample();
  if (sample.lines.empty()) return std::nullopt;
  const auto [number, text] = sample.lines.front();
  if (number != 1 || text.size() != 5 || !text.starts_with("sep=") ||
      !contains(",;\t|: ", text.back())) {
    return std::nullopt;
  }
  const char delimiter = text.back();
  lines.next_line();
  return delimiter;
}

std::vector<Line> without_comments(std::vector<Line> lines, const ReadOptions& options) {
  const std::string markers = options.comments.value_or("#%");
  std::erase_if(lines, [&](const Line& line) { return contains(markers, trimmed(line.text)[0]); });
  return lines;
}

char choose_delimiter(LineReader& lines, const ReadOptions& options) {
  const std::optional<char> declared = take_delimiter_line(lines);
  if (options.delimiter || declared) return options.delimiter ? *options.delimiter : *declared;
  if (options.format == "tsv") return '\t';
  const char detected = detect_delimiter(without_comments(lines.sample().lines, options));
  return options.format == "csv" && detected != ';' ? ',' : detected;
}

// "# id,source,target" just above the first row, as NumPy writes it.
std::optional<TableHeader> commented_header(std::span<const Line> lines, const Row& first,
                                            char delimiter, const ReadOptions& options) {
  const auto above = std::ranges::find(lines, first.line - 1, &Line::number);
  if (above == lines.end()) return std::nullopt;
  const Row row{above->number, split_fields(trimmed(trimmed(above->text).substr(1)), delimiter)};
  const auto known = known_columns(row.cells);
  const bool matters = wants_columns_by_name(options) || (known && !known->are_first_two());
  if (!matters || row.cells.size() != first.cells.size()) return std::nullopt;
  return TableHeader{row, TableHeader::IfNamesRecur::still_a_header};
}

// `rows` start with the header, if that is no comment.
Columns choose_columns(const TableSurvey& survey, std::span<const Row> rows,
                       std::span<const Row> body, bool is_whole_table, const ReadOptions& options) {
  const Row names =
      survey.header ? survey.header->row : Row{rows.empty() ? 0 : rows.front().line, {}};
  if (options.columns) return find_columns(names, body, options);
  refuse_row_names(rows);
  const bool named = known_columns(names.cells).has_value();
  if (!named && !survey.preamble.format) refuse_adjacency(rows, is_whole_table);
  const Columns columns = find_columns(names, body, options);
  if (!named && columns.are_first_two()) refuse_leading_attributes(body);
  return columns;
}

}  // namespace

TableSurvey survey_table(LineReader& lines, ReadOptions options) {
  TableSurvey survey;
  const char delimiter = choose_delimiter(lines, options);
  if (delimiter != ' ') lines.allow_multiline_cells(delimiter);
  const auto sample = lines.sample();
  survey.preamble = read_preamble(sample);

  std::vector<Row> rows;
  for (const Line& line : without_comments(sample.lines, options)) {
    Row row{line.number, split_fields(line.text, delimiter)};
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  if (survey.preamble.names_columns && !options.header && !options.columns) options.header = false;
  survey.header = find_header(rows, options);
  const std::uint64_t header_line = survey.header ? survey.header->row.line : 0;
  for (; !rows.empty() && rows.front().line < header_line; rows.erase(rows.begin())) {
    survey.title_lines.push_back(rows.front().line);
  }
  const auto body = std::span(rows).subspan(survey.header ? 1 : 0);
  if (!body.empty()) {
    survey.first_row = body.front();
    if (!survey.header) {
      survey.header = commented_header(sample.lines, body.front(), delimiter, options);
    }
  }

  const auto narrowest =
      std::ranges::min_element(body, {}, [](const Row& row) { return row.cells.size(); });
  survey.layout = {.delimiter = delimiter,
                   .columns = choose_columns(survey, rows, body, sample.is_whole_input, options),
                   .width = body.empty() ? 0 : narrowest->cells.size(),
                   .bipartite = survey.preamble.bipartite,
                   .tidy_names = options.tidy_names,
                   .columns_given = options.columns.has_value(),
                   .comments = options.comments};
  while (lines.lines_read() < header_line && lines.next_line()) {
  }
  return survey;
}

}  // namespace stpaths
