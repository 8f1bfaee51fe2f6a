#include "cli/batch_report.h"

#include "cli/result_json.h"
#include "cli/wording.h"
#include "io/input_error.h"
#include "io/table/fields.h"

namespace stpaths::cli {
namespace {

constexpr std::string_view error_answer = "ERROR";

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

}  // namespace

BatchReport::BatchReport(const BatchOptions& options, Run& run) : options_(options), run_(run) {
  if (run.options().json) return;
  run.output().print("source\ttarget\tthreshold\tanswer\tlower\texact\texpected\terror\n");
  run.console().aside([&] { run.output().flush(); });
}

void BatchReport::add(const BatchRow& row) {
  const QueryLine& query = row.query;
  const std::string error = query.error.empty() ? "" : place(row) + query.error;
  const std::string_view answer =
      error.empty() ? name_of(row.result.answer, answers) : error_answer;
  ++rows_with_answer_[answer];
  if (run_.options().json) {
    print_json(row, error);
  } else {
    print_tsv(row, answer, error);
  }
  run_.console().aside([&] { run_.output().flush(); });
  run_.console().show([rows = ++rows_] { return counted(rows, "query", "queries") + " answered"; });

  if (!error.empty()) {
    run_.console().complain(error);
  } else if (!query.expected.empty() && query.expected != answer) {
    ++unmet_;
    run_.console().complain(fmt::format("{}expected {}, but the answer is {}: {}", place(row),
                                        query.expected, answer,
                                        paths_text(row.result.lower, row.result.exact)));
  }
}

ExitCode BatchReport::finish() {
  run_.console().show({});
  std::string text = fmt::format("{} in {}", counted(rows_, "query", "queries"),
                                 duration_text(run_.solve_seconds()));
  for (const auto& [answer, count] : rows_with_answer_) {
    text += fmt::format(", {} {}", count, answer);
  }
  if (unmet_ > 0) text += fmt::format("; {} not as expected", unmet_);
  run_.console().tell(text);

  if (rows_with_answer_.contains(error_answer)) return ExitCode::error;
  if (unmet_ > 0) return ExitCode::no;
  return rows_with_answer_.contains(name_of(Answer::unknown, answers)) ? ExitCode::stopped
                                                                       : ExitCode::done;
}

// Times are left to --json, so that two runs can be compared with diff.
void BatchReport::print_tsv(const BatchRow& row, std::string_view answer,
                            const std::string& error) {
  const QueryLine& query = row.query;
  const std::string bound =
      error.empty() ? fmt::format("{}\t{}", row.result.lower.get_str(), row.result.exact) : "\t";
  run_.output().print("{}\t{}\t{}\t{}\t{}\t{}\t{}\n", as_field(query.source_name),
                      as_field(query.target_name),
                      query.threshold ? query.threshold->get_str() : "", answer, bound,
                      query.expected, as_field(error));
}

void BatchReport::print_json(const BatchRow& row, const std::string& error) {
  const QueryLine& query = row.query;
  Json object = {{"source", query.source_name}, {"target", query.target_name}};
  object.update(assessment_json(row.result, query.threshold.value_or(0)));
  if (!error.empty()) object.update({{"answer", error_answer}, {"lower", nullptr}});
  if (!query.threshold) object["threshold"] = nullptr;
  object["expected"] = text_or_null(query.expected);
  object["error"] = text_or_null(error);
  run_.print_query_json(std::move(object), name_of(options_.query.algorithm, assess_algorithms),
                        row.seconds);
}

std::string BatchReport::place(const BatchRow& row) const {
  return InputError(row.line, "").located_in(options_.queries.value_or("-"));
}

}  // namespace stpaths::cli
