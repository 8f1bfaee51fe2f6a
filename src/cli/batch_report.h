// Prints a batch's rows, and keeps the score that decides its exit code.
#pragma once

#include <map>
#include <set>

#include "cli/batch_solver.h"
#include "cli/commands.h"

namespace stpaths::cli {

struct BatchRow {
  QueryLine query;
  Outcome outcome{};
  double seconds = 0;
};

class BatchReport {
 public:
  // Prints the header.
  BatchReport(const BatchOptions& options, const Solver& solver, Run& run);

  void add(const BatchRow& row);
  ExitCode finish();

 private:
  void print_cells(const BatchRow& row, const std::string& error);
  void print_json(const BatchRow& row, const std::string& error);
  [[nodiscard]] std::string place(const BatchRow& row) const;

  const BatchOptions& options_;
  const Solver& solver_;
  Run& run_;
  TableStyle style_;
  std::set<std::string> told_notes_;
  std::uint64_t rows_ = 0;
  std::map<std::string_view, std::uint64_t> rows_with_status_;
  std::uint64_t unmet_ = 0;
  bool any_stopped_ = false;
};

}  // namespace stpaths::cli
