#include "cli/run.h"

#include <fmt/core.h>

#include <cstdio>
#include <nlohmann/json.hpp>

#include "cli/wording.h"
#include "io/read.h"
#include "support/text.h"

namespace stpaths::cli {
namespace {

using Seconds = std::chrono::duration<double>;

}  // namespace

Run::Run(CommonOptions options, const std::atomic<bool>& stop_requested)
    : options_(std::move(options)),
      budget_{.stop_requested = &stop_requested, .threads = options_.threads} {
  constexpr double never = 3e9;  // A century; the clock overflows at three.
  if (options_.timeout && *options_.timeout < never) {
    budget_.deadline =
        started_ + std::chrono::ceil<Budget::Clock::duration>(Seconds(*options_.timeout));
  }
}

const LoadedGraph& Run::load() {
  const LoadedGraph& loaded = loaded_.emplace(read_graph(options_.graph, options_.read, budget_));
  loaded_at_ = Budget::Clock::now();
  const auto [loops, repeats] = loaded.dropped;
  const std::string dropped =
      loops + repeats == 0
          ? ""
          : fmt::format("; dropped {} and {}", counted(loops, "loop"), counted(repeats, "repeat"));
  tell(fmt::format("read {} in {}: format {}, {}, {}{}", display_name(options_.graph),
                   duration_text(load_seconds()), loaded.format, direction_text(loaded.graph),
                   size_text(loaded.graph), dropped));
  for (const std::string& note : loaded.notes) tell("note: " + note);
  return loaded;
}

Vertex Run::vertex(const std::string& name) const {
  if (const auto vertex = loaded_->names.find(name)) return *vertex;
  throw Error(
      fmt::format("{}: there is no vertex {}", display_name(options_.graph), in_quotes(name)));
}

double Run::load_seconds() const {
  return Seconds(loaded_at_.value_or(Budget::Clock::now()) - started_).count();
}

double Run::solve_seconds() const {
  return loaded_at_ ? Seconds(Budget::Clock::now() - *loaded_at_).count() : 0;
}

void Run::tell(const std::string& message) const {
  if (!options_.quiet) std::fputs((message + '\n').c_str(), stderr);
}

Json Run::graph_json() const {
  if (!loaded_) return nullptr;
  const Graph& graph = loaded_->graph;
  return {{"vertices", graph.vertex_count()},
          {"edges", graph.edge_count()},
          {"directed", graph.directed()}};
}

void Run::print_query_json(Json result, std::string_view algorithm) {
  result["algorithm"] = algorithm;
  result["graph"] = graph_json();
  result["seconds"] = {{"load", load_seconds()}, {"solve", solve_seconds()}};
  output_.print("{}\n", result.dump(-1, ' ', false, Json::error_handler_t::replace));
}

}  // namespace stpaths::cli
