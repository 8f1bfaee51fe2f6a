#include "cli/batch_report.h"
#include "graph/random_pairs.h"
#include "io/input_error.h"
#include "io/stream/decode.h"
#include "io/stream/line_reader.h"
#include "support/ordered_pipeline.h"

namespace stpaths::cli {
namespace {

// A line of the queries, or with no text the number of a random pair.
struct BatchItem {
  std::uint64_t number;
  std::string text{};
};

class Batch {
 public:
  Batch(const BatchOptions& options, Run& run) : options_(options), run_(run) {
    const std::string path = options.queries.value_or("-");
    if (options.threshold) threshold_ = parse_threshold(*options.threshold);
    if (!options.random && path == "-" && run.options().graph == "-") {
      throw Error("the graph and the queries cannot both come from standard input");
    }
    // Opened first, so that a bad path does not waste a long load.
    std::unique_ptr<Input> file = options.random ? nullptr : open_file(path, run.budget());

    loaded_ = &run.load();
    solver_ = make_solver(options, loaded_->graph, run);
    Meter meter(run.budget());
    if (options.random || solver_->uses_index()) index_.emplace(loaded_->graph, meter);
    if (options.random) {
      pairs_.emplace(loaded_->graph, *index_, run.options().seed);
    } else {
      lines_.emplace(as_utf8(unpack(std::move(file), run.budget()), {}), run.budget());
    }
  }

  ExitCode answer_all() {
    BatchReport report(options_, *solver_, run_);
    OrderedPipeline<BatchItem, std::optional<BatchRow>>(
        {.next = [&] { return next_item(); },
         .work = [&](const BatchItem& item) { return answer(item); },
         .emit =
             [&](const std::optional<BatchRow>& row) {
               if (row) report.add(*row);
             },
         .cancel = [&] { run_.request_stop(); }})
        .run(thread_count(run_.budget()));
    check_budget(run_.budget());
    return report.finish();
  }

 private:
  std::optional<BatchItem> next_item() {
    check_budget(run_.budget());
    if (pairs_) {
      return drawn_ < *options_.random ? std::optional(BatchItem{drawn_++}) : std::nullopt;
    }
    const auto line = lines_->next_line();
    if (!line) return std::nullopt;
    BatchItem item{line->number, std::string(line->text)};
    repair_utf8(item.text);
    return item;
  }

  [[nodiscard]] std::optional<BatchRow> row_for(const BatchItem& item) const {
    const VertexNames& names = loaded_->names;
    if (pairs_) {
      Meter meter({});  // One search is short, and a row cannot be printed without its pair.
      const Edge ends = pairs_->draw(item.number, meter);
      return BatchRow{{names.name(ends.from), names.name(ends.to), ends, threshold_}};
    }
    auto query = parse_query_line(item.text, names, options_.task, threshold_);
    if (!query) return std::nullopt;
    return BatchRow{std::move(*query), item.number};
  }

  [[nodiscard]] std::optional<BatchRow> answer(const BatchItem& item) const {
    std::optional<BatchRow> row = row_for(item);
    if (!row || !row->query.error.empty()) return row;
    Budget budget = run_.fresh_budget();
    budget.threads = 1;  // The other threads have queries of their own.
    const auto started = Budget::Clock::now();
    try {
      row->outcome = solver_->solve(row->query, index_ ? &*index_ : nullptr, budget);
    } catch (const Error& error) {
      row->query.error = error.what();
    }
    row->seconds = seconds_since(started);
    return row;
  }

  const BatchOptions& options_;
  Run& run_;
  std::optional<Count> threshold_;
  const LoadedGraph* loaded_ = nullptr;
  std::unique_ptr<Solver> solver_;
  std::optional<BlockIndex> index_;
  std::optional<LineReader> lines_;
  std::optional<RandomPairs> pairs_;
  std::uint64_t drawn_ = 0;
};

}  // namespace

ExitCode execute(const BatchOptions& options, Run& run) {
  try {
    return Batch(options, run).answer_all();
  } catch (const InputError& error) {
    throw Error(error.located_in(options.queries.value_or("-")));
  }
}

}  // namespace stpaths::cli
