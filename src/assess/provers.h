// The methods that narrow the bounds on a task's paths, a step at a time.
#pragma once

#include <memory>

#include "count/query.h"
#include "support/tally.h"

namespace stpaths {

class Prover {
 public:
  virtual ~Prover() = default;

  // Returns the work that it did, having done `spent` before. May throw Unfit.
  virtual Work advance(Work spent, Tally& tally) = 0;

  // The part of the time that it asks for, against the others'. 0 once it has nothing more to give.
  [[nodiscard]] virtual double share() const = 0;
  [[nodiscard]] virtual double next_step() const = 0;
};

// The task has ends that differ, and must outlive them.
std::unique_ptr<Prover> prove_by_counting(const ReducedTask& task);
std::unique_ptr<Prover> prove_by_orders(const ReducedTask& task);
std::unique_ptr<Prover> prove_by_lengths(const ReducedTask& task);
std::unique_ptr<Prover> prove_by_pieces(const ReducedTask& task);

}  // namespace stpaths
