// The file of `assess --certificate`.
#pragma once

#include "cli/run.h"

namespace stpaths::cli {

class CertificateFile {
 public:
  // Throws Error at once if the path cannot be written.
  CertificateFile(const std::string& path, Run& run);

  // Looks for a proof of a YES. Writes it if it verifies, or else says why there is none.
  // Returns whether it was written.
  bool write(const LoadedGraph& loaded, const AssessQuery& query, std::span<const Vertex> order);

 private:
  std::string path_;
  Run& run_;
  Output file_;
};

}  // namespace stpaths::cli
