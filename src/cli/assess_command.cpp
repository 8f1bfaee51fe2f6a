#include "cli/certificate_file.h"
#include "cli/commands.h"
#include "cli/progress.h"
#include "cli/result_json.h"
#include "solve/solve.h"

namespace stpaths::cli {

ExitCode execute(const AssessOptions& options, Run& run) {
  AssessQuery query = options.query;
  query.threshold = parse_threshold(options.threshold);

  Progress progress(options.trace, run);
  query.on_progress = [&](std::uint64_t steps, const Count& lower) {
    progress.update("", steps, lower);
  };

  std::optional<CertificateFile> certificate;
  if (options.certificate) certificate.emplace(*options.certificate, run);

  const LoadedGraph* loaded = nullptr;
  std::vector<Vertex> order;
  const Assessment result = unless_stopped([&] {
    loaded = &run.load();
    query = run.path_query(options.ends, options.constraints, query);
    return assess(prepare(loaded->graph), query, run.budget(), certificate ? &order : nullptr);
  });
  const bool yes = result.answer == Answer::yes;
  progress.finish(
      {result.method, result.steps, result.lower, result.exact, yes ? std::nullopt : result.upper},
      result.stopped);
  const bool certified = certificate && yes && certificate->write(*loaded, query, order);
  if (certificate && !yes) run.console().tell("note: only a YES has a certificate");

  const std::string_view answer = name_of(result.answer, answers);
  if (run.options().json) {
    Json object =
        assessment_json(answer, query.threshold,
                        bounds_json(result.lower, result.upper, result.exact), result.steps);
    if (certificate) object["certificate"] = certified ? Json(*options.certificate) : Json();
    run.print_query_json(std::move(object), name_of(query.algorithm, assess_algorithms),
                         run.solve_seconds());
  } else {
    run.output().print("{}\n", answer);
  }
  if (result.answer == Answer::unknown) return ExitCode::stopped;
  return yes ? ExitCode::done : ExitCode::no;
}

}  // namespace stpaths::cli
