#include "io/query_line.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/column_names.h"
#include "io/table/fields.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths {
namespace {

bool names_two_vertices(const Cells& cells, const VertexNames& names) {
  return cells.size() >= 2 && names.find(cells[0]) && names.find(cells[1]);
}

// Without the expected answer.
std::size_t question_size(BatchTask task) { return task == BatchTask::assess ? 3 : 2; }

// As in "source,target" or "From City,To City".
bool names_columns(const Cells& cells) {
  return known_columns(cells) ||
         (cells.size() > 1 && contains(cells[0], ' ') && !suggested_columns(cells).empty());
}

// Lines arrive one by one, so each is judged alone: by the split that yields two of the graph's
// names, or else by the one that yields the most.
SplitLine split_query(std::string_view line, const VertexNames& names, BatchTask task) {
  SplitLine best;
  bool tabs_suffice = false;
  for (const char delimiter : {'\t', ' ', ',', ';'}) {
    SplitLine split = split_line(line, delimiter);
    const Cells& cells = split.cells;
    if (names_two_vertices(cells, names) || names_columns(cells) ||
        (delimiter == '\t' && cells.size() > 2)) {
      return split;
    }
    if (delimiter == '\t') tabs_suffice = cells.size() >= question_size(task);
    if (delimiter == '\t' || (!tabs_suffice && cells.size() > best.cells.size())) {
      best = std::move(split);
    }
  }
  return best;
}

// A cell after the names that starts with # ends the line, and what follows need not be well
// formed.
void drop_comment(SplitLine& split) {
  Cells& cells = split.cells;
  if (cells.size() <= 2) return;
  const auto comment = std::find_if(cells.begin() + 2, cells.end(),
                                    [](const std::string& cell) { return cell.starts_with('#'); });
  if (comment != cells.end()) split.problem.clear();
  cells.erase(comment, cells.end());
}

bool is_header_or_comment(std::string_view line, const Cells& cells, const VertexNames& names,
                          BatchTask task) {
  if (line.find_first_not_of(",; \t") == std::string_view::npos) return true;
  if (contains("#%", line.front())) {
    // "#N/A 5 100" is a query with a bad name, unless it is a good one that was commented out.
    const bool asks = cells.size() >= question_size(task) && cells[0].size() > 1 &&
                      names.find(cells[1]) && (cells.size() == 2 || is_numeric(cells[2]));
    return !asks || names.find(cells[0].substr(1));
  }
  if (cells.size() < 2 || (cells.size() > 2 && is_numeric(cells[2]))) return false;
  return names_columns(cells) || (lower_case(cells[0]) == "s" && lower_case(cells[1]) == "t");
}

std::optional<std::string> as_answer(std::string_view cell) {
  for (const std::string_view answer : {"YES", "NO", "UNKNOWN"}) {
    if (lower_case(cell) == lower_case(answer)) return std::string(answer);
  }
  return std::nullopt;
}

[[noreturn]] void refuse_extra(std::string_view cell) {
  throw Error(fmt::format("{} follows the expected answer", in_quotes(cell)));
}

Count parse_expected_count(std::string_view cell) {
  try {
    return is_zero(cell) ? Count(0) : parse_threshold(cell);
  } catch (const Error&) {
    throw Error(fmt::format("the expected count must be an integer such as 0, 184 or 2^64, not {}",
                            in_quotes(cell)));
  }
}

// These three take the cells after the names.

void read_count_cells(std::span<const std::string> cells, QueryLine& query) {
  if (cells.empty()) return;
  if (!cells[0].empty()) query.expected = parse_expected_count(cells[0]).get_str();
  // A batch's own output serves as a baseline. There the lower bound comes next: the count again,
  // unless that query was stopped and left no count to expect.
  const bool is_result_row =
      cells.size() > 1 && all_digits(cells[1]) && (cells[0].empty() || cells[0] == cells[1]);
  if (cells.size() > 1 && !is_result_row) refuse_extra(cells[1].empty() ? cells.back() : cells[1]);
}

void read_bounds_cells(std::span<const std::string> cells, QueryLine& query) {
  // A row of a batch's own output knows the count only if its bounds met.
  const bool is_result_row =
      cells.size() >= 3 && all_digits(cells[0]) && (cells[2] == "true" || cells[2] == "false");
  if (is_result_row) cells = cells.first(cells[2] == "true" ? 2 : 0);
  read_count_cells(cells, query);
}

void read_assess_cells(std::span<const std::string> cells, QueryLine& query) {
  if (!cells.empty() && !as_answer(cells.front())) {
    query.threshold.reset();
    query.threshold = parse_threshold(cells.front());
    cells = cells.subspan(1);
  }
  if (!query.threshold) throw Error("the threshold is missing: expected 'S T Z', or --threshold");
  if (cells.empty()) return;

  const auto expected = as_answer(cells.front());
  if (!expected) {
    throw Error(fmt::format("the expected answer must be YES, NO or UNKNOWN, not {}",
                            in_quotes(cells.front())));
  }
  query.expected = *expected;
  // A batch's own output, with its bound and exactness next, serves as a baseline.
  const bool is_result_row = cells.size() >= 3 && all_digits(cells[1]);
  if (cells.size() > 1 && !is_result_row) refuse_extra(cells[1]);
}

}  // namespace

std::optional<QueryLine> parse_query_line(std::string_view line, const VertexNames& names,
                                          BatchTask task, const std::optional<Count>& threshold) {
  if (trimmed(line).empty()) return std::nullopt;
  SplitLine split = split_query(line, names, task);
  const Cells& cells = split.cells;
  if (!names_two_vertices(cells, names) &&
      is_header_or_comment(trimmed(line), cells, names, task)) {
    return std::nullopt;
  }

  drop_comment(split);
  QueryLine query{cells.empty() ? "" : cells[0], cells.size() < 2 ? "" : cells[1]};
  try {
    if (!split.problem.empty()) throw Error(split.problem);
    const bool assesses = task == BatchTask::assess;
    if (cells.size() < 2) {
      throw Error(
          fmt::format("expected '{}', found {}", assesses ? "S T Z" : "S T", in_quotes(line)));
    }
    query.threshold = threshold;
    const auto read_pair_cells = task == BatchTask::count ? read_count_cells : read_bounds_cells;
    (assesses ? read_assess_cells : read_pair_cells)(std::span(cells).subspan(2), query);
    query.ends = {names.at(cells[0]), names.at(cells[1])};
  } catch (const Error& error) {
    query.error = error.what();
  }
  return query;
}

}  // namespace stpaths
