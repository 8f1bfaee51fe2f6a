// Any table with one edge a row: SNAP, KONECT, Network Repository, CSV, TSV. The layout is judged
// from the first rows; a judgement that the rest of the file could overturn is checked at the end.
#include <fmt/core.h>

#include <algorithm>

#include "io/formats/formats.h"
#include "io/formats/header_claims.h"
#include "io/input_error.h"
#include "io/table/counts_row.h"
#include "io/table/survey.h"
#include "support/text.h"

namespace stpaths {
namespace {

ScannedRows scan_table(LineReader& lines, const TableSurvey& survey, const Budget& budget) {
  try {
    return scan_rows(lines, TableParser(survey.layout), budget);
  } catch (const InputError& error) {
    if (survey.header || !survey.first_row || error.line() != survey.first_row->line) throw;
    throw InputError(error.line(), fmt::format("{}; if this line is no edge, skip it with --header",
                                               error.what()));
  }
}

void settle_comments(const ScannedRows& rows) {
  std::uint64_t line = rows.remarks.first(Remark::doubtful_comment);
  // Among numbers, "#3 4" is an edge that was commented out.
  const bool only_numbers = !rows.edges.has_texts() && rows.edges.size() > 0;
  if (line == 0 && !only_numbers) line = rows.remarks.first(Remark::comment_unless_names_are_text);
  if (line == 0) return;
  throw InputError(line,
                   "this could be a comment, or an edge whose first name starts with # or "
                   "%; say which with --comments '#%' (a comment) or --comments none");
}

void settle_header(const TableHeader& header, const Columns& columns, ParsedFile& file) {
  using IfNamesRecur = TableHeader::IfNamesRecur;
  const auto& [line, cells] = header.row;
  if (std::max(columns.source, columns.target) >= cells.size()) return;
  const std::string& source = cells[columns.source];
  const std::string& target = cells[columns.target];
  const bool names_recur = file.edges.has_text(source) || file.edges.has_text(target);
  if (header.if_names_recur == IfNamesRecur::still_a_header || !names_recur) {
    file.notes.push_back(fmt::format("line {} was read as a header: edges go from {} to {}", line,
                                     in_quotes(source), in_quotes(target)));
  } else if (header.if_names_recur == IfNamesRecur::an_edge && columns.are_first_two()) {
    EdgeSink sink;
    sink.add(source, target);
    RawEdges rest = std::exchange(file.edges, std::move(sink).finish());
    file.edges.append(std::move(rest));
  } else {
    throw InputError(line,
                     "this looks like a header, but its words are vertices too; say which "
                     "it is with --header or --no-header (an edge)");
  }
}

void settle_first_row(const Row& row, ParsedFile& file) {
  const FirstRow verdict = judge_first_row(row, file.edges);
  if (verdict == FirstRow::edge_or_counts) {
    file.notes.push_back(
        fmt::format("line {} was read as an edge; if it gives the numbers of "
                    "vertices and edges, skip it with --header",
                    row.line));
  } else if (verdict == FirstRow::counts) {
    auto& edges = file.edges.batches.front().edges;
    edges = edges.subspan(1);
    file.notes.push_back(
        fmt::format("line {} was read as the numbers of vertices and edges; "
                    "--no-header reads it as an edge",
                    row.line));
  }
}

void note_remarks(const RemarkLines& remarks, ParsedFile& file) {
  const auto note = [&](Remark remark, std::string_view text) {
    if (const std::uint64_t line = remarks.first(remark)) {
      file.notes.push_back(fmt::format("line {} {}", line, text));
    }
  };
  note(Remark::comment_unless_names_are_text,
       "was read as a comment; --comments none reads it as an edge");
  note(Remark::number_after_name,
       "ends in a number that other rows lack; if it is part of a name, put the name in quotes");
  note(Remark::multiline_row, "has a quoted cell that runs over several lines");
}

std::string table_format(const TableSurvey& survey) {
  if (survey.preamble.format) return *survey.preamble.format;
  if (!is_blank(survey.layout.delimiter)) return "csv";
  return survey.header && survey.layout.delimiter == '\t' ? "tsv" : "edges";
}

}  // namespace

ParsedFile read_edge_list(LineReader& lines, const ReadOptions& options, const Budget& budget) {
  const TableSurvey survey = survey_table(lines, options);
  const Preamble& preamble = survey.preamble;
  ScannedRows rows = scan_table(lines, survey, budget);
  settle_comments(rows);

  ParsedFile file{options.format.value_or(table_format(survey)), std::move(rows.edges),
                  preamble.direction};
  for (const std::uint64_t line : survey.title_lines) {
    file.notes.push_back(fmt::format("line {} was read as a title", line));
  }
  if (survey.header) {
    settle_header(*survey.header, survey.layout.columns, file);
  } else if (survey.first_row && !options.header && !options.columns && !preamble.edge_count) {
    settle_first_row(*survey.first_row, file);
    if (survey.first_row_may_be_header) {
      file.notes.push_back(
          fmt::format("line {} was read as an edge; if it is a header, skip it with --header",
                      survey.first_row->line));
    }
  }
  if (preamble.edge_count) {
    check_edge_count(*preamble.edge_count, file.edges.size(), preamble.edge_count_line);
  }
  if (preamble.bipartite) file.notes.emplace_back(bipartite_note);
  note_remarks(rows.remarks, file);
  file.declare_direction(rows.remarks.first(Remark::directed_edge) != 0,
                         rows.remarks.first(Remark::undirected_edge) != 0, options);
  return file;
}

}  // namespace stpaths
