#include <nlohmann/json.hpp>

#include "cli/choices.h"
#include "cli/commands.h"
#include "cli/wording.h"

namespace stpaths::cli {

ExitCode execute(const PruneOptions& options, Run& run) {
  // Opened first, so that a bad path does not waste a long load.
  std::optional<Output> file;
  if (options.output) file.emplace(*options.output, run.budget());

  const LoadedGraph& loaded = run.load();
  Meter meter(run.budget());
  const Pruned kept =
      prune({loaded.graph, run.vertex(options.ends.source), run.vertex(options.ends.target)},
            options.method, meter);
  run.console().tell(fmt::format("kept {}{} ({})", size_text(kept.graph),
                                 kept.original.empty() ? ": there is no path" : "",
                                 duration_text(run.solve_seconds())));

  std::vector<std::string> names;
  names.reserve(kept.original.size());
  for (const Vertex vertex : kept.original) {
    meter.spend(1);
    names.push_back(loaded.names.name(vertex));
  }
  const GraphWriter writer(kept.graph, std::move(names), options.format, options.renumber);
  if (writer.renumbered()) {
    run.console().tell(
        fmt::format("note: the vertices were renumbered; the source is {} and the target is {}",
                    writer.label(kept.source), writer.label(kept.target)));
  }
  if (file && options.format == OutputFormat::edges && options.output->ends_with(".dot")) {
    run.console().tell("note: this writes an edge list; for Graphviz, add --output-format dot");
  }
  if (!file) run.console().show({});
  if (file) {
    writer.write(*file, meter);
    file->commit();
  } else if (!run.options().json) {
    writer.write(run.output(), meter);
  }

  if (run.options().json) {
    const auto label = [&](Vertex vertex) {
      return kept.original.empty() ? Json() : Json(writer.label(vertex));
    };
    run.print_query_json(
        {{"kept", {{"vertices", kept.graph.vertex_count()}, {"edges", kept.graph.edge_count()}}},
         {"source", label(kept.source)},
         {"target", label(kept.target)}},
        name_of(options.method, prune_methods), run.solve_seconds());
  }
  return ExitCode::done;
}

}  // namespace stpaths::cli
