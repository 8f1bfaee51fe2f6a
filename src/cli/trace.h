// --trace: a CSV of the running bound over time.
#pragma once

#include "cli/run.h"

namespace stpaths::cli {

class Trace {
 public:
  Trace(const std::string& path, const Run& run) : file_(path, run.budget()), run_(run) {
    file_.print("seconds,steps,bound\n");
  }

  void add(std::uint64_t steps, const Count& bound) {
    file_.print("{:.6f},{},{}\n", run_.solve_seconds(), steps, bound.get_str());
  }

  void finish(std::uint64_t steps, const Count& bound) {
    add(steps, bound);
    file_.commit();
  }

 private:
  Output file_;
  const Run& run_;
};

}  // namespace stpaths::cli
