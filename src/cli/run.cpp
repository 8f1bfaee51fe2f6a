#include "cli/run.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/wording.h"
#include "io/input_error.h"
#include "support/text.h"

namespace stpaths::cli {
namespace {

using Seconds = std::chrono::duration<double>;

std::string dropped_text(const Dropped& dropped) {
  if (dropped.loops + dropped.repeats == 0) return "";
  return fmt::format("; dropped {} and {}", counted(dropped.loops, "loop"),
                     counted(dropped.repeats, "repeat"));
}

}  // namespace

double seconds_since(Budget::Clock::time_point start) {
  return Seconds(Budget::Clock::now() - start).count();
}

Run::Run(CommonOptions options, std::atomic<bool>& stop_requested)
    : options_(std::move(options)),
      stop_requested_(stop_requested),
      budget_{.deadline = options_.timeout_is_per_query ? std::nullopt : fresh_budget().deadline,
              .stop_requested = &stop_requested,
              .threads = options_.threads},
      output_("-", budget_),
      console_(options_.quiet) {}

Budget Run::fresh_budget() const { return budget_for(options_.timeout); }

Budget Run::budget_for(std::optional<double> seconds) const {
  Budget budget{.stop_requested = &stop_requested_, .threads = options_.threads};
  constexpr double never = 3e9;  // A century; the clock overflows at three.
  if (seconds && *seconds < never) {
    budget.deadline =
        Budget::Clock::now() + std::chrono::ceil<Budget::Clock::duration>(Seconds(*seconds));
  }
  return budget;
}

const LoadedGraph& Run::load() {
  console_.show([] { return "reading the graph"; });
  const LoadedGraph& loaded = loaded_.emplace(read_graph(options_.graph, options_.read, budget_));
  loaded_at_ = Budget::Clock::now();
  console_.show([] { return "working"; });
  console_.tell(fmt::format("read {} in {}: format {}, {}, {}{}", display_name(options_.graph),
                            duration_text(load_seconds()), loaded.format,
                            direction_text(loaded.graph), size_text(loaded.graph),
                            dropped_text(loaded.dropped)));
  for (const std::string& note : loaded.notes) console_.tell("note: " + note);
  return loaded;
}

Vertex Run::vertex(const std::string& name) {
  try {
    const VertexNames& names = loaded_->names;
    const Vertex vertex = names.at(name);
    if (names.name(vertex) != name) {
      console_.tell(fmt::format("note: {} is the label of vertex {}", in_quotes(name),
                                in_quotes(names.name(vertex))));
    } else if (const auto other = names.find_label(name); other && other != vertex) {
      console_.tell(fmt::format("note: {} was taken as an id; it is also the label of vertex {}",
                                in_quotes(name), in_quotes(names.name(*other))));
    }
    return vertex;
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", display_name(options_.graph), error.what()));
  }
}

Constraints Run::constraints(const ConstraintOptions& options) {
  Constraints result{.min_length = options.min_length, .max_length = options.max_length};
  try {
    for (const std::string& name : options.avoid) result.avoid.push_back(vertex(name));
  } catch (const Error& error) {
    throw Error(fmt::format("--avoid: {}", error.what()));
  }
  if (result.max_length && result.min_length > *result.max_length) {
    console_.tell(
        fmt::format("note: the minimum length {} is above the maximum {}, so no path counts",
                    result.min_length, *result.max_length));
  }
  return result;
}

PathQuery Run::path_query(const Ends& ends, const ConstraintOptions& options) {
  return {vertex(ends.source), vertex(ends.target), constraints(options), options_.seed};
}

double Run::load_seconds() const {
  return Seconds(loaded_at_.value_or(Budget::Clock::now()) - started_).count();
}

double Run::solve_seconds() const { return loaded_at_ ? seconds_since(*loaded_at_) : 0; }

Json Run::graph_json() const {
  if (!loaded_) return nullptr;
  const Graph& graph = loaded_->graph;
  return {{"vertices", graph.vertex_count()},
          {"edges", graph.edge_count()},
          {"directed", graph.directed()}};
}

void Run::print_query_json(Json result, std::string_view algorithm, double solve_seconds) {
  result["algorithm"] = algorithm;
  result["graph"] = graph_json();
  result["seconds"] = {{"load", load_seconds()}, {"solve", solve_seconds}};
  output_.print("{}\n", result.dump(-1, ' ', false, Json::error_handler_t::replace));
}

}  // namespace stpaths::cli
