// What every command needs: its budget, its graph, its clocks and its two output streams.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "cli/options.h"
#include "io/output.h"

namespace stpaths::cli {

using Json = nlohmann::ordered_json;

class Run {
 public:
  Run(CommonOptions options, const std::atomic<bool>& stop_requested);

  [[nodiscard]] const CommonOptions& options() const { return options_; }
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] Output& output() { return output_; }

  // Reads the graph and says how. Throws Error or Stopped.
  const LoadedGraph& load();

  // Throws Error if the graph has no such vertex.
  [[nodiscard]] Vertex vertex(const std::string& name) const;

  [[nodiscard]] double load_seconds() const;
  [[nodiscard]] double solve_seconds() const;

  // A line for people on standard error, unless --quiet.
  void tell(const std::string& message) const;

  // Null if the graph was not loaded.
  [[nodiscard]] Json graph_json() const;

  // Adds the keys that every query has, and prints the object.
  void print_query_json(Json result, std::string_view algorithm);

 private:
  CommonOptions options_;
  Budget budget_;
  Output output_;
  Budget::Clock::time_point started_ = Budget::Clock::now();
  std::optional<Budget::Clock::time_point> loaded_at_;
  std::optional<LoadedGraph> loaded_;
};

}  // namespace stpaths::cli
