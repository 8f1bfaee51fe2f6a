#include "cli/certificate_file.h"

#include <filesystem>

#include "certificate/check.h"
#include "certificate/format.h"
#include "cli/process.h"

namespace stpaths::cli {
namespace {

Certificate certificate_for(const LoadedGraph& loaded, const AssessQuery& query,
                            std::span<const Vertex> order) {
  const auto named = [&](Vertex vertex) { return Certificate::Name{loaded.names.id(vertex)}; };
  Certificate certificate{.direction = loaded.graph.direction(),
                          .source = named(query.source),
                          .target = named(query.target),
                          .threshold = query.threshold,
                          .min_length = query.constraints.min_length,
                          .max_length = query.constraints.max_length};
  for (const Vertex vertex : query.constraints.avoid) certificate.avoid.push_back(named(vertex));
  for (const Vertex vertex : order) certificate.order.push_back(named(vertex));
  return certificate;
}

// What is checked is the very text that will be written.
std::optional<std::string> checked_proof(const LoadedGraph& loaded, const AssessQuery& query,
                                         std::span<const Vertex> order, const Budget& budget) {
  Meter meter(budget);
  std::string text = certificate_text(certificate_for(loaded, query, order), meter);
  try {
    check_certificate(parse_certificate(text, meter), loaded.graph, loaded.names, meter);
  } catch (const InvalidCertificate&) {
    check_budget(budget);
    return {};
  }
  return text;
}

}  // namespace

CertificateFile::CertificateFile(const std::string& path, Run& run)
    : path_(path), run_(run), file_(path, run.budget()) {
  std::error_code either_is_missing;
  if (std::filesystem::equivalent(path, run.options().graph, either_is_missing)) {
    throw Error(fmt::format("{}: the certificate would replace the graph", path));
  }
}

bool CertificateFile::write(const LoadedGraph& loaded, const AssessQuery& query,
                            std::span<const Vertex> order) {
  run_.console().show([] { return "checking the certificate"; });
  std::optional<std::string> proof;
  const auto stopped =
      run_until_stopped([&] { proof = checked_proof(loaded, query, order, run_.budget()); });
  run_.console().show({});
  if (!proof) {
    const std::string cause =
        stopped
            ? fmt::format("{} before a certificate was ready", stop_text(*stopped))
            : "this YES is certain, but no such proof was found for it (a smaller Z may have one)";
    run_.console().complain(
        fmt::format("{}; the answer stands, but {} was not written", cause, path_));
    return false;
  }
  try {
    file_.append(*proof);
    file_.commit();
  } catch (const ClosedPipe& closed) {
    throw Error(fmt::format("{}: cannot be written: {}", path_, closed.what()));
  }
  run_.console().tell(fmt::format("checked the certificate, and wrote it to {}", path_));
  return true;
}

}  // namespace stpaths::cli
