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

bool is_comment_line(const Line& line, const ReadOptions& options) {
  return contains(options.comments.value_or("#%"), trimmed(line.text)[0]);
}

char choose_delimiter(LineReader& lines, const ReadOptions& options) {
  const std::optional<char> declared = take_delimiter_line(lines);
  if (options.delimiter || declared) return options.delimiter ? *options.delimiter : *declared;
  if (options.format == "tsv") return '\t';
  std::vector<Line> rows = lines.sample().lines;
  std::erase_if(rows, [&](const Line& line) { return is_comment_line(line, options); });
  const char detected = detect_delimiter(rows);
  return options.format == "csv" && detected != ';' ? ',' : detected;
}

// "# id,source,target" as NumPy writes it, or "#,Source,Target", where ignoring it would matter.
std::optional<Row> as_commented_header(const Line& comment, const Row& below, char delimiter,
                                       const ReadOptions& options) {
  const Cells cells = split_fields(trimmed(comment.text).substr(1), delimiter);
  const auto known = known_columns(cells);
  const bool matters = wants_columns_by_name(options)
                           ? requested_columns(cells, *options.columns).has_value()
                           : known && (!known->are_first_two() || type_column(cells));
  // Empty cells at the end of a row are not counted, but between blanks there are none.
  const bool fits =
      delimiter == ' ' ? cells.size() == below.cells.size() : cells.size() >= below.cells.size();
  if (!matters || !fits || options.header == false) return std::nullopt;
  return Row{comment.number, cells};
}

// Without empty ones and comments.
std::vector<Row> split_rows(std::span<const Line> lines, char delimiter,
                            const ReadOptions& options) {
  std::vector<Row> rows;
  const Line* comment = nullptr;
  for (const Line& line : lines) {
    if (is_comment_line(line, options)) {
      comment = &line;
      continue;
    }
    Row row{line.number, split_row(line.text, delimiter)};
    if (row.cells.empty()) continue;
    const bool below_title =
        std::ranges::all_of(rows, [](const Row& above) { return above.cells.size() == 1; });
    auto header = comment != nullptr && below_title
                      ? as_commented_header(*comment, row, delimiter, options)
                      : std::nullopt;
    if (header) rows.push_back(std::move(*header));
    comment = nullptr;
    rows.push_back(std::move(row));
  }
  return rows;
}

// `rows` start with the header, if there is one.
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

  if (survey.preamble.names_columns && !options.header && !options.columns) options.header = false;
  std::vector<Row> rows = split_rows(sample.lines, delimiter, options);
  survey.header = find_header(rows, options);
  const std::uint64_t header_line = survey.header ? survey.header->row.line : 0;
  for (; !rows.empty() && rows.front().line < header_line; rows.erase(rows.begin())) {
    survey.title_lines.push_back(rows.front().line);
  }
  const auto body = std::span(rows).subspan(survey.header ? 1 : 0);
  if (!body.empty()) survey.first_row = body.front();
  survey.first_row_may_be_header = !survey.header && delimiter != ' ' && body.size() > 2 &&
                                   std::ranges::none_of(body.front().cells, is_numeric) &&
                                   !shares_a_name(body.front(), body);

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
