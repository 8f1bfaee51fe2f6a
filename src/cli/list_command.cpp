#include "cli/commands.h"
#include "cli/path_printer.h"
#include "enumerate/list.h"
#include "solve/solve.h"

namespace stpaths::cli {

ExitCode execute(const ListOptions& options, Run& run) {
  const LoadedGraph& loaded = run.load();
  const PathQuery query = run.path_query(options.ends, options.constraints);
  PathPrinter printer(loaded, run);
  const auto wants_more = [&] { return printer.printed() < options.limit; };
  const auto visit = [&](std::span<const Vertex> path) {
    printer.print(path);
    return wants_more();
  };
  return printer.report("listed", [&] {
    if (wants_more()) {
      list_paths(reduced(pose(prepare(loaded.graph), query, run.budget())), visit,
                 [&] { printer.pulse(); });
    }
    return wants_more() ? "; there are no more" : ", which is the limit";
  });
}

}  // namespace stpaths::cli
