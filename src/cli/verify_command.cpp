#include <nlohmann/json.hpp>

#include "certificate/check.h"
#include "certificate/format.h"
#include "cli/commands.h"
#include "cli/wording.h"
#include "io/input_error.h"
#include "io/stream/decode.h"

namespace stpaths::cli {
namespace {

struct Verdict {
  std::optional<Certificate> certificate;  // Unset if it is malformed.
  std::optional<InvalidCertificate> flaw;
};

Verdict read_certificate(const std::string& path, const Budget& budget) {
  try {
    const auto input = as_utf8(unpack(open_file(path, budget)), {});
    Meter meter(budget);
    std::string text;
    for (std::string_view piece; !(piece = input->peek(1)).empty(); input->skip(piece.size())) {
      meter.spend(piece.size());
      text += piece;
    }
    return {parse_certificate(text, meter), std::nullopt};
  } catch (const InvalidCertificate& flaw) {
    return {std::nullopt, flaw};
  } catch (const InputError& error) {
    throw Error(error.located_in(path));
  }
}

// Nothing is rounded or cut: this is what the reader is to compare with what they were promised.
std::string claim_text(const Certificate& claim, const Graph& graph) {
  std::string text =
      fmt::format("the {} graph has at least {} simple path{} from {} to {}", direction_text(graph),
                  claim.threshold.get_str(), claim.threshold == 1 ? "" : "s",
                  certificate_name(claim.source.text), certificate_name(claim.target.text));
  if (claim.min_length > 0) text += ", of at least " + counted(claim.min_length, "edge");
  if (claim.max_length) text += ", of at most " + counted(*claim.max_length, "edge");
  for (std::size_t i = 0; i < claim.avoid.size(); ++i) {
    text += (i == 0 ? ", avoiding " : ", ") + certificate_name(claim.avoid[i].text);
  }
  return text;
}

Json claim_json(const Certificate& claim) {
  Json avoid = Json::array();
  for (const Certificate::Name& name : claim.avoid) avoid.push_back(name.text);
  return {{"source", claim.source.text},
          {"target", claim.target.text},
          {"threshold", claim.threshold.get_str()},
          {"directed", claim.direction == Direction::directed},
          {"min_length", claim.min_length},
          {"max_length", claim.max_length ? Json(*claim.max_length) : Json()},
          {"avoid", std::move(avoid)}};
}

}  // namespace

ExitCode execute(const VerifyOptions& options, Run& run) {
  if (options.certificate == "-" && run.options().graph == "-") {
    throw Error("the graph and the certificate cannot both come from standard input");
  }
  // Read first, so that a bad path does not waste a long load.
  auto [certificate, flaw] = read_certificate(options.certificate, run.budget());
  const LoadedGraph& loaded = run.load();
  try {
    Meter meter(run.budget());
    if (certificate) check_certificate(*certificate, loaded.graph, loaded.names, meter);
  } catch (const InvalidCertificate& found) {
    flaw = found;
  }

  run.console().show({});
  if (flaw) {
    run.console().complain(InputError(flaw->line(), flaw->what()).located_in(options.certificate));
  } else {
    run.conclude("verified: " + claim_text(*certificate, loaded.graph));
  }
  const std::string_view answer = flaw ? "INVALID" : "VALID";
  if (run.options().json) {
    run.print_query_json({{"answer", answer},
                          {"claim", certificate ? claim_json(*certificate) : Json()},
                          {"reason", flaw ? Json(flaw->what()) : Json()},
                          {"line", flaw && flaw->line() > 0 ? Json(flaw->line()) : Json()}},
                         "sweep", run.solve_seconds());
  } else {
    run.output().print("{}\n", answer);
  }
  return flaw ? ExitCode::no : ExitCode::done;
}

}  // namespace stpaths::cli
