// Sections that each start with a keyword: `*Vertices N` with lines `id "label"`, then any of *Arcs
// and *Edges (`u v`), *Arcslist and *Edgeslist (`u v1 v2 ...`), and *Matrix. Ids count from 1.
#include <fmt/core.h>

#include "io/formats/formats.h"
#include "io/formats/id_pairs.h"
#include "io/input_error.h"

namespace stpaths {
namespace {

class PajekReader {
 public:
  ParsedFile read(LineReader& lines, const ReadOptions& options) && {
    while (const auto line = next_data_line(lines)) {
      line_ = line->number;
      try {
        take_line(trimmed(line->text));
      } catch (const InputError& error) {
        throw InputError(error.line() == 0 ? line_ : error.line(), error.what());
      }
    }
    finish_section();
    if (!file_.vertices) throw InputError("there is no *Vertices line");
    if (!file_.direction) {
      throw InputError(line_,
                       "the file ends before any *Arcs or *Edges section; it may be cut off");
    }
    file_.edges = std::move(sink_).finish();
    check_vertex_count(file_.vertices->count, file_.edges.size() + file_.labels.size(),
                       vertices_line_);
    file_.declare_direction(options);
    return std::move(file_);
  }

 private:
  enum class Section { none, vertices, pairs, lists, matrix, other_data };

  void take_line(std::string_view text) {
    if (text.starts_with('*')) return begin_section(text);
    if (section_ == Section::none) throw InputError("expected *Vertices");
    if (section_ == Section::other_data) return;
    if (section_ == Section::matrix) return take_matrix_row(text);
    const Label first = parse_declared_id(take_word(text), *file_.vertices);
    if (section_ == Section::vertices) return take_label(first, trimmed(text));
    if (section_ == Section::pairs) {
      return add(first, parse_declared_id(take_word(text), *file_.vertices));
    }
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
      add(first, parse_declared_id(word, *file_.vertices));
    }
  }

  void begin_section(std::string_view text) {
    finish_section();
    const std::string keyword = lower_case(take_word(text));
    if (keyword == "*partition" || keyword == "*vector" || keyword == "*permutation" ||
        keyword == "*cluster") {
      section_ = Section::other_data;
    } else if (keyword == "*network" || keyword == "*vertices") {
      if (keyword == "*vertices" && section_ == Section::other_data) return;
      if (file_.vertices) throw InputError("there is a second network; a file must hold one");
      section_ = Section::none;
      if (keyword == "*vertices") declare_vertices(text);
    } else {
      begin_edges(keyword);
      promised_ = section_ == Section::pairs ? parse_unsigned(take_word(text)).value_or(0) : 0;
    }
  }

  void declare_vertices(std::string_view text) {
    section_ = Section::vertices;
    vertices_line_ = line_;
    file_.vertices = {1, parse_vertex_count(take_word(text), line_)};
    if (const std::string_view word = take_word(text); all_digits(word)) {
      first_mode_size_ = std::min(parse_vertex_count(word, line_), file_.vertices->count);
    }
  }

  void begin_edges(const std::string& keyword) {
    if (keyword == "*arcs" || keyword == "*edges") {
      section_ = Section::pairs;
    } else if (keyword == "*arcslist" || keyword == "*edgeslist") {
      section_ = Section::lists;
    } else if (keyword == "*matrix") {
      section_ = Section::matrix;
    } else {
      throw InputError(fmt::format("the section {} is unknown", in_quotes(keyword)));
    }
    if (!file_.vertices) throw InputError("expected *Vertices before the edges");
    const bool two_way =
        keyword.starts_with("*edges") || (section_ == Section::matrix && first_mode_size_ > 0);
    file_.direction = two_way ? Direction::undirected : Direction::directed;
    matrix_row_ = 0;
    section_line_ = line_;
    section_size_ = 0;
  }

  void finish_section() const {
    check_edge_count(promised_, section_size_, section_line_);
    if (section_ == Section::matrix && matrix_row_ < matrix_height()) {
      throw InputError(
          line_, fmt::format("the matrix ends after {} of {} rows", matrix_row_, matrix_height()));
    }
  }

  void take_label(Label vertex, std::string_view text) {
    std::string_view label = text;
    if (text.starts_with('"')) {
      const std::size_t end = text.find('"', 1);
      if (end == std::string_view::npos) throw InputError("a quote is not closed");
      label = text.substr(1, end - 1);
    } else {
      label = take_word(text);
    }
    if (!label.empty()) file_.labels.emplace_back(std::to_string(vertex), label);
  }

  // In a two-mode network the rows are the first mode and the columns the second.
  [[nodiscard]] Vertex matrix_height() const {
    return first_mode_size_ > 0 ? first_mode_size_ : file_.vertices->count;
  }

  void take_matrix_row(std::string_view text) {
    const auto cells = words(text);
    const Vertex width = file_.vertices->count - first_mode_size_;
    if (++matrix_row_ > matrix_height() || cells.size() != width ||
        !std::ranges::all_of(cells, is_numeric)) {
      throw InputError(
          fmt::format("expected a matrix of {} by {} numbers", matrix_height(), width));
    }
    for (Vertex column = 0; column < width; ++column) {
      if (!is_zero(cells[column])) add(matrix_row_, first_mode_size_ + column + 1);
    }
  }

  void add(Label from, Label to) {
    ++section_size_;
    sink_.add(from, to, file_.direction == Direction::undirected);
  }

  ParsedFile file_{.format = "pajek"};  // Its direction is that of the current section.
  EdgeSink sink_;
  Section section_ = Section::none;
  std::uint64_t line_ = 0;
  std::uint64_t vertices_line_ = 0;
  std::uint64_t section_line_ = 0;
  EdgeIndex promised_ = 0;  // By a line such as "*Edges 78".
  EdgeIndex section_size_ = 0;
  Vertex first_mode_size_ = 0;
  Vertex matrix_row_ = 0;
};

}  // namespace

bool looks_like_pajek(const Sample& sample) {
  const auto first = std::ranges::find_if_not(sample.lines, is_blank_or_comment, &Line::text);
  if (first == sample.lines.end()) return false;
  const std::string keyword = lower_case(words(first->text).front());
  return keyword == "*vertices" || keyword == "*network" || keyword == "*partition";
}

ParsedFile read_pajek(LineReader& lines, const ReadOptions& options, const Budget& /*budget*/) {
  return PajekReader().read(lines, options);
}

}  // namespace stpaths
