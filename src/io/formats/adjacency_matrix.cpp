// A table of numbers in which each that is not 0 is an edge from its row to its column. A first row
// and a first column may hold names; without them, vertices count from 0. Names that are numbers
// show only in the final shape, so the first row and column are set aside until the end.
#include <fmt/core.h>

#include <algorithm>

#include "io/formats/formats.h"
#include "io/formats/lines.h"
#include "io/table/survey.h"

namespace stpaths {
namespace {

bool marks_an_edge(std::string_view cell) {
  if (cell.size() == 1 && is_digit(cell[0])) return cell[0] != '0';
  if (is_matrix_entry(cell)) return !cell.empty() && !is_zero(cell) && lower_case(cell) != "false";
  throw unexpected("a number in the matrix", cell);
}

Cells counted_names(std::size_t count) {
  Cells names;
  for (std::size_t i = 0; i < count; ++i) names.push_back(std::to_string(i));
  return names;
}

class MatrixReader {
 public:
  MatrixReader(LineReader& lines, char delimiter) {
    for_each_line(lines, [&](const Line& line) {
      const std::string_view text = trimmed(line.text);
      if (is_blank_or_comment(text) && (text.size() == 1 || is_blank(text[1]))) return;
      if (!is_rule(text, delimiter)) take_row(line, FieldSplitter(line.text, delimiter));
    });
    if (first_cells_.empty()) throw InputError("a matrix needs at least two rows");
  }

  ParsedFile finish(const ReadOptions& options) && {
    find_names();
    ParsedFile file{.format = "matrix"};
    if (has_numbers_as_names_) {
      file.notes.emplace_back(
          "the matrix is square only without its first row or column, so that was read as names");
    }
    const bool is_square = row_names_.size() == column_names_.size();
    if (is_square) share_names();
    EdgeSink sink;
    std::vector<Label> rows = labels_of(row_names_, "", sink);
    std::vector<Label> columns = labels_of(column_names_, "", sink);
    const std::size_t shared = shared_count(rows, columns);
    if (is_square && shared == rows.size()) {
      for (const Label vertex : rows) sink.add_vertex(vertex);
      // By place, since the order of the labels means nothing.
      const auto rises = [](Edge entry) { return entry.from < entry.to; };
      const auto falls = [](Edge entry) { return entry.from > entry.to; };
      const bool is_triangle =
          std::ranges::none_of(entries_, rises) || std::ranges::none_of(entries_, falls);
      for (Edge& entry : entries_) entry = {rows[entry.from], columns[entry.to]};
      for (const auto [from, to] : entries_) sink.add(from, to);
      judge_direction(is_triangle && !options.direction, file);
    } else {
      if (!options.format) {
        throw InputError(fmt::format(
            "this starts like an adjacency matrix, but its {} and {} are not the same vertices; it "
            "may be cut off. --format matrix reads it as bipartite",
            counted(rows.size(), "row"), counted(columns.size(), "column")));
      }
      if (shared > 0) {
        sink = EdgeSink();
        rows = labels_of(row_names_, "L", sink);
        columns = labels_of(column_names_, "R", sink);
      }
      file.notes.push_back(fmt::format(
          "the matrix's rows and columns are not the same vertices, so it was read as bipartite{}",
          shared > 0 ? ", with L before the rows' names and R before the columns'" : ""));
      for (const auto* const side : {&rows, &columns}) {
        for (const Label vertex : *side) sink.add_vertex(vertex);
      }
      for (const auto [row, column] : entries_) sink.add(rows[row], columns[column]);
    }
    file.edges = std::move(sink).finish();
    return file;
  }

 private:
  void share_names() {
    if (has_header_ && !has_row_names_) row_names_ = column_names_;
    // R calls columns V1, V2 and so on if they have no names, and puts X before a number.
    if (!has_header_ || are_made_up(column_names_)) column_names_ = row_names_;
  }

  void take_row(const Line& line, FieldSplitter splitter) {
    std::string storage;
    if (top_line_ == 0) {
      top_line_ = line.number;
      while (const auto field = splitter.next()) top_.emplace_back(field->value(storage));
      return;
    }
    const auto row = static_cast<Vertex>(first_cells_.size());
    first_cells_.emplace_back(splitter.next().value_or(Field()).value(storage));
    Vertex column = 1;
    for (; const auto field = splitter.next(); ++column) {
      if (marks_an_edge(field->text)) entries_.push_back({row, column});
    }
    if (row > 0 && column != width_) {
      throw InputError(fmt::format("this row of the matrix has {}, and the one above has {}",
                                   counted(column, "cell"), width_));
    }
    width_ = column;
  }

  void find_names() {
    const bool lacks_corner = top_.size() + 1 == width_;
    if (!lacks_corner && top_.size() != width_) {
      throw InputError(top_line_, fmt::format("the first row of the matrix has {}, and the next {}",
                                              counted(top_.size(), "cell"), width_));
    }
    const auto has_text = [](std::span<const std::string> cells) {
      return !std::ranges::all_of(cells, is_matrix_entry);
    };
    const std::size_t height = first_cells_.size() + 1;
    const bool has_corner = lacks_corner || top_[0].empty();
    has_row_names_ = has_corner || has_text(first_cells_);
    has_header_ = has_corner || has_text(std::span(top_).subspan(has_row_names_ ? 1 : 0));
    if (!has_header_ && height == width_ + (has_row_names_ ? 0 : 1)) {
      has_numbers_as_names_ = has_header_ =
          are_distinct(std::span(top_).subspan(has_row_names_ ? 1 : 0));
    } else if (!has_row_names_ && width_ == height + (has_header_ ? 0 : 1)) {
      has_numbers_as_names_ = has_row_names_ = are_distinct(first_cells_);
    }

    number_entries();
  }

  // By their places among the names.
  void number_entries() {
    if (!has_header_) {
      for (Edge& entry : entries_) ++entry.from;
      first_cells_.insert(first_cells_.begin(), top_[0]);
      for (Vertex column = 1; column < width_; ++column) {
        if (marks_an_edge(top_[column])) entries_.push_back({0, column});
      }
    }
    if (has_row_names_) {
      for (Edge& entry : entries_) --entry.to;
    }
    for (Vertex row = 0; row < first_cells_.size() && !has_row_names_; ++row) {
      if (marks_an_edge(first_cells_[row])) entries_.push_back({row, 0});
    }
    const std::size_t column_count = width_ - (has_row_names_ ? 1 : 0);
    row_names_ = has_row_names_ ? first_cells_ : counted_names(first_cells_.size());
    column_names_ = has_header_
                        ? Cells(top_.end() - static_cast<std::ptrdiff_t>(column_count), top_.end())
                        : counted_names(column_count);
  }

  static bool are_distinct(std::span<const std::string> cells) {
    std::vector<std::string_view> sorted(cells.begin(), cells.end());
    std::ranges::sort(sorted);
    return std::ranges::adjacent_find(sorted) == sorted.end();
  }

  [[nodiscard]] bool are_made_up(const Cells& names) const {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i] != fmt::format("V{}", i + 1) && names[i] != "X" + row_names_[i]) return false;
    }
    return true;
  }

  static std::vector<Label> labels_of(const Cells& names, std::string_view prefix, EdgeSink& sink) {
    if (!are_distinct(names)) {
      throw InputError("two rows or two columns of the matrix share a name");
    }
    std::vector<Label> labels;
    for (const std::string& name : names) labels.push_back(sink.label(std::string(prefix) + name));
    return labels;
  }

  static std::size_t shared_count(std::vector<Label> left, const std::vector<Label>& right) {
    std::ranges::sort(left);
    return static_cast<std::size_t>(std::ranges::count_if(
        right, [&](Label label) { return std::ranges::binary_search(left, label); }));
  }

  void judge_direction(bool may_be_half, ParsedFile& file) const {
    std::vector<std::uint64_t> arcs;
    std::vector<std::uint64_t> reversed;
    for (const auto [from, to] : entries_) {
      arcs.push_back(std::uint64_t{from} << 32 | to);
      reversed.push_back(std::uint64_t{to} << 32 | from);
    }
    std::ranges::sort(arcs);
    std::ranges::sort(reversed);
    file.lists_both_ways = arcs == reversed;
    file.direction = file.lists_both_ways ? Direction::undirected : Direction::directed;
    if (!file.lists_both_ways && may_be_half) {
      file.notes.emplace_back(
          "only one triangle of the matrix is filled, so it was read as directed; say which it is "
          "with --directed or --undirected");
    }
  }

  Cells top_;
  std::uint64_t top_line_ = 0;
  Cells first_cells_;          // Of the rows below it.
  Vertex width_ = 0;           // Of each of those.
  std::vector<Edge> entries_;  // A row and a column for each edge.
  bool has_header_ = false;
  bool has_row_names_ = false;
  bool has_numbers_as_names_ = false;
  Cells row_names_;
  Cells column_names_;
};

}  // namespace

ParsedFile read_adjacency_matrix(LineReader& lines, const ReadOptions& options,
                                 const Budget& /*budget*/) {
  const char delimiter = choose_delimiter(lines, options);
  return MatrixReader(lines, delimiter).finish(options);
}

}  // namespace stpaths
